#include "job/family_record.h"

#include "base/random.h"

uint64_t family_digest(const Circuit *priced) {
    uint64_t digest = 0;
    for (int node = 0; node < priced->nodes; node++)
        hash_mix(&digest, priced->cost[node]);
    for (int gate = 0; gate < priced->gates; gate++)
        hash_mix(&digest, priced->threshold[gate]);
    return digest >> (64 - DIGEST_BITS);
}

bool family_was_tuned_on(const FamilyRecord *record, const Circuit *priced) {
    const uint64_t digest = family_digest(priced);
    for (int k = 0; k < record->tuned; k++)
        if (record->tuned_on[k] == digest)
            return true;
    return false;
}

bool family_has_rows_of(const FamilyRecord *record, const Circuit *circuit) {
    const Envelope *envelope = &record->envelope;
    if (envelope->nodes != circuit->nodes || envelope->gates != circuit->gates ||
        envelope->fingerprint != circuit_fingerprint(circuit))
        return false;
    for (int gate = 0; gate < circuit->gates; gate++) {
        const Interval reach = gate_reach(circuit, gate), range = envelope->threshold[gate];
        if (!interval_holds(reach, range.least) || !interval_holds(reach, range.most))
            return false;
    }
    return true;
}

bool family_refuse_gate(const Job *job, int gate, Error *error) {
    return FAIL(error, ERROR_INPUT,
                "%s: the machine was built with another right-hand side of row %s wired in; tune "
                "on a family in which it varies, and build the machine again",
                job->model->name, job->labels.gate[gate]);
}

bool family_admits(const FamilyRecord *record, const Job *job, const Pricing *pricing,
                   Error *error) {
    const int node = envelope_stray_node(&record->envelope, &pricing->circuit);
    const int gate = envelope_stray_gate(&record->envelope, &pricing->circuit);
    const double unit = pricing->sense * pow(10, record->cost_exponent);
    const Interval costs = envelope_costs(&record->envelope);
    const double ends[] = {unit * (double)costs.least, unit * (double)costs.most};
    if (node >= 0)
        return FAIL(error, ERROR_INPUT,
                    "%s: a node of %s costs %.10g, and the machine takes %.10g to %.10g; tune on a "
                    "family with such costs, and build the machine again",
                    job->model->name, job->labels.node[node],
                    unit * (double)pricing->circuit.cost[node], fmin(ends[0], ends[1]),
                    fmax(ends[0], ends[1]));
    return gate < 0 || family_refuse_gate(job, gate, error);
}

void family_put(JsonWriter *json, const FamilyRecord *record) {
    const Envelope *envelope = &record->envelope;
    json_open_object(json, FAMILY_MEMBER, JSON_LINES);
    json_put_unsigned(json, "fingerprint", envelope->fingerprint);
    json_put_integer(json, "cost_exponent", record->cost_exponent);
    json_put_integer(json, "cost_bits", envelope->cost_bits);
    json_open_array(json, "usual_costs", JSON_INLINE);
    for (int node = 0; node < envelope->nodes; node++)
        json_put_number(json, NULL, envelope->usual_cost[node]);
    json_close(json);
    json_open_array(json, "least_thresholds", JSON_INLINE);
    for (int gate = 0; gate < envelope->gates; gate++)
        json_put_integer(json, NULL, envelope->threshold[gate].least);
    json_close(json);
    json_open_array(json, "most_thresholds", JSON_INLINE);
    for (int gate = 0; gate < envelope->gates; gate++)
        json_put_integer(json, NULL, envelope->threshold[gate].most);
    json_close(json);
    json_open_array(json, "tuned_on", JSON_INLINE);
    for (int k = 0; k < record->tuned; k++)
        json_put_unsigned(json, NULL, record->tuned_on[k]);
    json_close(json);
    json_close(json);
}

void family_free(FamilyRecord *record) {
    envelope_free(&record->envelope);
}
