#include "circuit/graded/params.h"

#define PARAM(field) #field, offsetof(GradedParams, field)

const ParamInfo GRADED_PARAM_INFO[GRADED_PARAM_COUNT] = {
    {PARAM(gain), 1, 0.1, 8, "how strongly current drives a narrow node"},
    {PARAM(friction), 0.2, 0.05, 1, "how fast a narrow node's drive decays"},
    {PARAM(beta), 0.15, 0.02, 0.6, "rate of the fast memory, in a gate of narrow nodes"},
    {PARAM(alpha), 0.014, 0.001, 0.4, "growth of a broken gate's slow memory"},
    {PARAM(delta), 5e-4, 3e-5, 0.01, "decay of a gate's slow memory"},
    {PARAM(xi), 1.5e-3, 1e-4, 0.03, "growth of a node's latch memory between two levels"},
    {PARAM(zeta), 3e-3, 3e-4, 0.03, "decay of a node's latch memory"},
    {PARAM(g0), 3, 0.03, 300, "the objective gate's memory at the start"},
    {PARAM(eta), 5e-3, 5e-4, 0.04, "decay of the objective's memory while a gate is broken"},
    {PARAM(up), 8, 1, 50, "its growth while all gates hold, as a multiple of eta"},
    {PARAM(clip), 5, 1, 50, "the largest shortfall that a gate senses"},
    {PARAM(nu), 0.15, 0.02, 1.5, "push of the read-out on an uneven gate's fast memory"},
    {PARAM(theta), 0.3, 0, 1, "how far an uneven gate's smallest coefficient stiffens it"},
    {PARAM(balance), 0.35, -0.1, 0.9, "how far long gates are weakened against short ones"},
    {PARAM(weigh), 0.2, -0.4, 0.9, "how far gates on costly nodes are strengthened"},
    {PARAM(cling), 0.6, 0.1, 1.3, "share of the secant in the current of a gate of narrow nodes"},
    {PARAM(fade), 2e-3, 3e-4, 0.2, "decay of the fast memory, in a gate of narrow nodes"},
    {PARAM(spread), 1, 0, 3, "octaves over which the narrow nodes' capacitances are scattered"},
    {PARAM(equal), 0, -3, 2, "octaves by which an equality's conductance is raised"},
    {PARAM(snap), 0.3, 0, 1, "how far an integer node's output leans to its read-out"},
    {PARAM(bite), 0.9, 0, 1.2, "share of the secant in the current of any other gate"},
    {PARAM(size), 1, 0.06, 16, "multiplies the scale of such a gate"},
    {PARAM(flow), 1, 0.2, 2, "how strongly current drives a wide or continuous node"},
    {PARAM(drag), 0.4, 0.1, 1, "how fast such a node's drive decays"},
    {PARAM(stiff), 0.5, -4, 4, "octaves by which a gate of continuous nodes is strengthened"},
    {PARAM(beta_graded), 0.12, 0.01, 0.5, "rate of the fast memory, in any other gate"},
    {PARAM(nu_graded), 0.05, 0.003, 1, "push of the read-out on that memory"},
    {PARAM(margin), 0.015, 1e-4, 0.3, "what a gate with a continuous node may lack and still hold"},
    {PARAM(veto), 0.2, 0.003, 10, "what a narrow node feels of a gate that it would break or mend"},
    {PARAM(veto_even), 0.05, 0.003, 10, "the same, in a gate of narrow nodes of one weight"},
    {PARAM(calm), 0.05, 0.003, 0.3, "how fast a gate that swings widely loses its memories"},
    {PARAM(melt), 0.7, 0, 1, "how far the integer nodes start from rest, or from their parent"},
};

GradedParams graded_params_default(void) {
    GradedParams params;
    for (int index = 0; index < GRADED_PARAM_COUNT; index++)
        *param_field(&params, &GRADED_PARAM_INFO[index]) = GRADED_PARAM_INFO[index].initial;
    return params;
}
