#pragma once

#define SOAC_VERSION "0.1.0"
