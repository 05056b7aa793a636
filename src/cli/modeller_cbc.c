// CBC's command line, as PuLP writes it. PuLP passes any of CBC's parameters on from its `options`.
#include "cli/modeller_call.h"

#include "format/number.h"

#include <math.h>

#define LEAST_SECONDS 1e-3
#define MOST_SECONDS 1e8 // CBC's own for no limit
#define THREAD_MODES 100 // CBC's "threads 104" means 4 threads, in a repeatable mode

// CBC takes any letter case, and any part of a name that reaches the bar.
static const char IGNORED_SETTINGS[] =
    "allC|ommands allow|ableGap artif|icialCost auto|Scale basisI|n basisO|ut biasLU bscale "
    "chol|esky clique|Cuts combine2|Solutions combine|Solutions constraint|fromCutoff "
    "cost|Strategy cplex|Use cpp|Generate crash cross|over csv|Statistics cutD|epth cutL|ength "
    "cuto|ff cuts|OnOff decomp|ose dense|Threshold depth|MiniBab dextra3 dextra4 Dins diveO|pt "
    "diveS|olves DivingC|oefficient DivingF|ractional DivingG|uided DivingL|ineSearch "
    "DivingP|seudoCost DivingS|ome DivingV|ectorLength dualB|ound dualize dualP|ivot "
    "dualT|olerance dw|Heuristic error|sAllowed expensive|Strong exper|iment export extra1 extra2 "
    "extra3 extra4 extraV|ariables fact|orization fakeB|ound feas|ibilityPump fix|OnDj "
    "flow|CoverCuts force|Solution fraction|forBAB gamma GMI|Cuts gomory|Cuts greedy|Heuristic "
    "gsolu|tion heur|isticsOnOff hOp|tions hot|StartMaxIts idiot|Crash inc|rement "
    "inf|easibilityWeight integerT|olerance keepN|ames KKT knapsack|Cuts lagomory|Cuts "
    "latwomir|Cuts lift|AndProjectCuts local|TreeSearch maxF|actor maxIt|erations maxN|odes "
    "maxSaved|Solutions maxSo|lutions mess|ages mipO|ptions mixed|IntegerRoundingCuts "
    "more2|MipOptions moreS|pecialOptions moreT|une more|MipOptions multiple|RootPasses "
    "naive|Heuristics node|Strategy numberA|nalyze objective|Scale output|Format passC|uts "
    "passF|easibilityPump passP|resolve passT|reeCuts perturb|ation pertV|alue PFI "
    "pivotAndC|omplement pivotAndF|ix pO|ptions preO|pt PrepN|ames preprocess preT|olerance "
    "primalP|ivot primalT|olerance primalW|eight printM|ask prio|rityIn probing|Cuts "
    "proximity|Search psi pumpC|utoff pumpI|ncrement pumpT|une randomi|zedRounding ratio|Gap "
    "reallyO|bjectiveScale reduce2|AndSplitCuts reduce|AndSplitCuts Rens residual|CapacityCuts "
    "rhs|Scale Rins round|ingHeuristic saveM|odel saveS|olution scal|ing slog|Level "
    "slow|cutpasses slp|Value small|Factorization sosO|ptions sosP|rioritize spars|eFactor "
    "special|Options sprint|Crash strat|egy strong|Branching subs|titution testO|si "
    "tighten|Factor trust|PseudoCosts tune|PreProcess two|MirCuts vector verbose "
    "Vnd|VariableNeighborhoodSearch vub|heuristic zeroT|olerance zero|HalfCuts ";
static const char IGNORED_ACTIONS[] = "allS|lack barr|ier doH|euristic dualS|implex either|Simplex "
                                      "outDup|licates primalS|implex stat|istics tightLP";

static bool is_spelling(Span key, Span name) {
    bool is_long_enough = false;
    for (size_t i = 0; i < name.length; i++) {
        if (name.start[i] == '|')
            is_long_enough = true;
        else if (key.length == 0)
            return is_long_enough;
        else if (ascii_lower(key.start[0]) != ascii_lower(name.start[i]))
            return false;
        else
            key = span_skip(key, 1);
    }
    return key.length == 0;
}

static bool is_among(Span key, const char *names) {
    for (Span rest = span_of(names), name; (name = span_take_word(&rest)).length > 0;)
        if (is_spelling(key, name))
            return true;
    return false;
}

static void set(Call *call, const char *name, const char *value) {
    call_set(call, span_of(name), span_of(value));
}

static void ignore(Call *call, Span key) {
    observer_warn(&call->cli->observer, "CBC's setting '%.*s' means nothing here, and is ignored",
                  SPAN_SHOWN(key));
}

// CBC takes numbers that soac's options refuse. A negative one leaves the choice open.
static bool apply_number(Call *call, Span key, double value) {
    if (is_among(key, "thread|s") && value == floor(value) && value >= 0)
        set(call, "threads", number_text(fmax(fmod(value, THREAD_MODES), 1)).text);
    else if (is_among(key, "sec|onds randomS|eed randomC|bcSeed") && value < 0)
        ignore(call, key);
    else if (is_among(key, "sec|onds"))
        set(call, "time", number_text(fmin(fmax(value, LEAST_SECONDS), MOST_SECONDS)).text);
    else
        return false;
    return true;
}

static void apply_setting(Call *call, Span key, const char *value) {
    double number = 0;
    if (number_parse(span_of(value), &number) && apply_number(call, key, number))
        return;
    if (is_among(key, "solu|tion"))
        call->cli->reply = value;
    else if (is_among(key, "sec|onds"))
        set(call, "time", value);
    else if (is_among(key, "randomS|eed randomC|bcSeed"))
        set(call, "seed", value);
    else if (is_among(key, "mips|tart"))
        set(call, "start", value);
    else if (is_among(key, "presolve"))
        set(call, "no-presolve", span_is(span_of(value), "off") ? "1" : "0");
    else if (is_among(key, "log|Level"))
        set(call, "quiet", strcmp(value, "0") == 0 ? "1" : "0");
    else if (is_among(key, "direction"))
        call_set(call, span_of("sense"), span_shorten(span_of(value), strlen("max")));
    else if (!call_find_option(key) && is_among(key, IGNORED_SETTINGS))
        ignore(call, key);
    else if (!is_among(key, "timeM|ode printi|ngOptions"))
        call_set(call, key, span_of(value));
}

// False if the keyword needs a value.
static bool apply_action(Call *call, Span key) {
    const Option *option = call_find_option(key);
    if (option && option->kind == VALUE_NONE)
        call_set(call, key, span_of(""));
    else if (is_among(key, "max|imize min|imize"))
        set(call, "sense", is_among(key, "max|imize") ? "max" : "min");
    else if (is_among(key, IGNORED_ACTIONS))
        ignore(call, key);
    else
        return false;
    return true;
}

// As for CBC, an MPS file is minimised unless the call says otherwise. PuLP's comment on the sense
// cannot be obeyed, since some versions write it above costs that they have already negated.
bool call_from_cbc(Call *call, char **word, Error *error) {
    Span model = span_of(*word);
    if (span_take_suffix(&model, ".mps"))
        set(call, "sense", "min");
    bool relaxes = false;
    while (*++word) {
        const char *start = *word + strspn(*word, "-");
        const Span key = {start, strcspn(start, "=")};
        if (is_among(key, "initialS|olve solv|e branch|AndCut"))
            relaxes = is_among(key, "initialS|olve");
        else if (*span_end(key) == '=')
            apply_setting(call, key, span_end(key) + 1);
        else if (apply_action(call, key))
            continue;
        else if (word[1])
            apply_setting(call, key, *++word);
        else
            return FAIL(error, ERROR_INPUT, "'%s' needs a value", start);
    }
    if (relaxes)
        return FAIL(error, ERROR_INPUT, "soac does not solve LP relaxations (mip=False)");
    return call->cli->reply || FAIL(error, ERROR_INPUT, "-solution needs a file");
}
