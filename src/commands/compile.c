#include "commands/compile.h"

#include "analog/component/bill.h"
#include "commands/manifest.h"
#include "digital/verilog/c_header.h"
#include "digital/verilog/verilog.h"

// Beyond this many cells and terminals, a simulator takes minutes to build a parallel machine.
#define MOST_PARALLEL_PARTS 4000

Hardware hardware_for(const Circuit *circuit) {
    Hardware hardware = HARDWARE_DEFAULT;
    if ((int64_t)circuit->gates + circuit->nodes + circuit->terminals > MOST_PARALLEL_PARTS) {
        hardware.architecture = ARCH_STREAM;
        hardware.lanes = USUAL_LANES;
    }
    return hardware;
}

static bool write_bill(const Folder *folder, const Network *network, Error *error) {
    const Bill bill = bill_of(network);
    return folder_write(folder, BILL_FILE, bill_write, &bill, error);
}

bool compile_folder(const Job *job, const Design *design, const Hardware *hardware,
                    Technology technology, uint64_t seed, const char *target, Deadline deadline,
                    Error *error) {
    Datapath *datapath = datapath_new(design, hardware, error);
    const Manifest manifest = {
        .job = job, .datapath = datapath, .network = technology.network, .seed = seed};
    const Labels *labels = &job->labels;
    Folder folder = {0};
    const bool ok = datapath && folder_stage(&folder, target, error) &&
                    netlist_emit(design, technology, labels, seed, &folder, deadline, error) &&
                    (!technology.network || write_bill(&folder, technology.network, error)) &&
                    verilog_write_rtl(&folder, datapath, labels, deadline, error) &&
                    verilog_write_bench(&folder, datapath, deadline, error) &&
                    folder_write(&folder, C_HEADER, c_header_write, datapath, error) &&
                    folder_write(&folder, MANIFEST_FILE, manifest_write, &manifest, error) &&
                    (!deadline_cancelled(deadline) || FAIL_STOPPED(error)) &&
                    folder_publish(&folder, target, error);
    folder_remove(&folder);
    datapath_free(datapath);
    return ok;
}
