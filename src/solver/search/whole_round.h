// How refiners start a round of the whole circuit: from which state, with which parameters, and for
// how long.
#pragma once

#include "solver/search/team.h"

#define USUAL_ROUND 1000 // in typical steps

void whole_rounds_begin(Team *team);

// Loads every replica, and sets the team's `round_work` and `parent_cost`.
void whole_round_load(Team *team);

// Parameters that improved a solution in that much work are tried again.
void whole_round_remember(Team *team, const Params *params, double work);
