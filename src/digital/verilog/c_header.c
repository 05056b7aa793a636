#include "digital/verilog/c_header.h"

#include "base/numeric.h"
#include "digital/fixed/image.h"

static const struct {
    const char *name, *meaning;
    Register word;
} NAMED[] = {
    {"ID", "read: SOAC_ID_VALUE", REG_ID},
    {"ARCHITECTURE", "read: 0 parallel, 1 stream, 2 lean", REG_ARCHITECTURE},
    {"LANES", "read", REG_LANES},
    {"REPLICAS", "read", REG_REPLICAS},
    {"CLOCK_KHZ", "read: 0 unless built for a board", REG_CLOCK_KHZ},
    {"COMMAND", "write: SOAC_COLD, SOAC_WARM or SOAC_STOP", REG_COMMAND},
    {"STATUS", "read: SOAC_BUSY, SOAC_FOUND and SOAC_REACHED", REG_STATUS},
    {"SEED", "write: 31 bits, best well mixed", REG_SEED},
    {"DEADLINE", "write: in cycles; 0 for none", REG_DEADLINE},
    {"TARGET", "write: a cost to stop at; two slices", REG_TARGET},
    {"CYCLES", "read: of this run", REG_CYCLES},
    {"FOUND_AT", "read: the cycle of the best solution", REG_FOUND_AT},
    {"BEST", "read: its cost; two slices", REG_BEST},
    {"UPDATES", "read: even and unchanged around a sound read of the solution", REG_UPDATES},
    {"STEP_CYCLES", "read", REG_STEP_CYCLES},
    {"FINGERPRINT", "read: SOAC_FINGERPRINT_VALUE once the model is loaded", REG_FINGERPRINT},
};

static void write_map(FILE *stream) {
    for (int k = 0; k < COUNT_OF(NAMED); k++)
        fprintf(stream, "#define SOAC_%-13s 0x%02xu /* %s */\n", NAMED[k].name, 4 * NAMED[k].word,
                NAMED[k].meaning);
    fprintf(
        stream,
        "\n#define SOAC_SOLUTION(word)  (0x%07xu + 4u * (word)) /* node j is bit j %% 32 of "
        "word j / 32 */\n"
        "#define SOAC_THRESHOLD(gate) (0x%07xu + 4u * (gate))\n"
        "#define SOAC_COST(node)      (0x%07xu + 4u * (node))\n"
        "#define SOAC_NEXT_SLICE      0x%07xu /* add this for bits 32 to 63 of a wide value */\n\n",
        4 * word_address(REGION_SOLUTION, 0, 0), 4 * word_address(REGION_THRESHOLDS, 0, 0),
        4 * word_address(REGION_COSTS, 0, 0), 4 * word_address(REGION_REGISTERS, 1, 0));
    fprintf(stream,
            "#define SOAC_ID_VALUE 0x%08xu\n#define SOAC_COLD %d\n#define SOAC_WARM %d\n"
            "#define SOAC_STOP %d\n#define SOAC_BUSY %d\n#define SOAC_FOUND %d\n"
            "#define SOAC_REACHED %d\n\n",
            MACHINE_ID, COMMAND_COLD, COMMAND_WARM, COMMAND_STOP, STATUS_BIT_BUSY, STATUS_BIT_FOUND,
            STATUS_BIT_REACHED);
}

static void write_model(FILE *stream, const Blueprint *blueprint) {
    const Circuit *circuit = blueprint->circuit;
    fprintf(stream,
            "#define SOAC_GATES %d\n#define SOAC_NODES %d\n#define SOAC_CYCLES_PER_STEP %d\n"
            "#define SOAC_FINGERPRINT_VALUE 0x%08xu\n\n"
            "/* Costs, targets and thresholds are the manifest's integers, shifted left. A cost's\n"
            "   magnitude must then be at most 2^SOAC_COST_BITS (in a lean machine, less), and a\n"
            "   threshold must lie between the least and the most that its gate can sum to. */\n"
            "#define SOAC_COST_SHIFT %d\n#define SOAC_COST_BITS %d\n"
            "static const uint8_t soac_threshold_shift[SOAC_GATES + 1] = {",
            circuit->gates, circuit->nodes, blueprint->cycles_per_step,
            circuit_fingerprint(circuit), blueprint->cost_shift,
            blueprint->hardware.capacity.cost_bits);
    for (int gate = 0; gate < circuit->gates; gate++)
        fprintf(stream, "%s%d,", gate % 24 ? " " : "\n    ",
                blueprint->type->threshold_shift(blueprint, gate));
    fputs(" 0};\n\n", stream);
}

static bool write_load(void *stream, uint32_t address, uint32_t value) {
    fprintf(stream, "    {0x%07x, 0x%08x},\n", 4 * address, value);
    return true;
}

bool c_header_write(FILE *stream, const void *context, Error *error) {
    (void)error;
    const Blueprint *blueprint = context;
    fputs("/* Written by soac. Byte offsets of soac_top's 32-bit registers, and this model. */\n"
          "#ifndef SOAC_REGS_H\n#define SOAC_REGS_H\n\n#include <stdint.h>\n\n",
          stream);
    write_map(stream);
    write_model(stream, blueprint);
    fputs("/* Writing each value to its offset, in order, loads the model. */\n"
          "static const struct {\n    uint32_t offset, value;\n} soac_load[] = {\n",
          stream);
    write_load(stream, REG_COMMAND, COMMAND_STOP);
    blueprint->type->write_image(blueprint, IMAGE_WHOLE, write_load, stream);
    fputs("};\n\n#endif\n", stream);
    return true;
}
