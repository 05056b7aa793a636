// What a parameter file or a manifest says of the family that its machine was sized for.
#pragma once

#include "circuit/envelope.h"
#include "format/json.h"
#include "job/pricing.h"

#define FAMILY_MEMBER "family"
#define DIGEST_BITS 48

typedef struct FamilyRecord {
    Envelope envelope;
    int cost_exponent; // as in a Pricing
    int tuned;
    uint64_t *tuned_on; // the digest of each model that tuning saw; in the envelope's pool
} FamilyRecord;

// Of a priced circuit's costs and thresholds. It is exact as a JSON number.
uint64_t family_digest(const Circuit *priced);
bool family_was_tuned_on(const FamilyRecord *record, const Circuit *priced);

// Whether the circuit has the family's gates and weights.
bool family_has_rows_of(const FamilyRecord *record, const Circuit *circuit);

// Refuses, by the model's names, a cost or right-hand side that the machine cannot take.
bool family_admits(const FamilyRecord *record, const Job *job, const Pricing *pricing,
                   Error *error);
bool family_refuse_gate(const Job *job, int gate, Error *error); // always false

void family_put(JsonWriter *json, const FamilyRecord *record);

struct json_t;

// The error lacks the file's name and line. Free the record even after a failure.
bool family_read(FamilyRecord *record, const struct json_t *object, Error *error);
void family_free(FamilyRecord *record);
