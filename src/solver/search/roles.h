// The ways in which a team tunes. Each call sets up a round and says what comes after it.
#pragma once

#include "solver/search/team.h"

// Scouts start every round afresh, in rounds that grow, and breed the parameters that did best.
void scouts_begin(Team *team);

// Climbers carry their state on, and the weak take a strong one's, until any team has a solution.
// Then they refine. `start` may be NULL.
void climbers_begin(Team *team, const uint8_t *start);

// Refiners go back to the state in which a good solution was found, or to half way between two such
// states, and run on from there with varied parameters and for varied lengths.
void refiners_begin(Team *team);
Outlook refiners_outlook(const Team *team);
