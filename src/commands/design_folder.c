#include "commands/design_folder.h"

#include "analog/component/bill.h"
#include "commands/manifest.h"
#include "digital/verilog/c_header.h"
#include "digital/verilog/verilog.h"

static bool write_bill(const Folder *folder, const Network *network, Error *error) {
    const Bill bill = bill_of(network);
    return folder_write(folder, BILL_FILE, bill_write, &bill, error);
}

static bool write_analog(const Folder *folder, const DesignFolder *contents, Error *error) {
    const Network *network = contents->technology.network;
    return netlist_emit(contents->design, contents->technology, &contents->job->labels,
                        contents->seed, folder, contents->deadline, error) &&
           (!network || write_bill(folder, network, error));
}

static bool write_digital(const Folder *folder, const DesignFolder *contents, Error *error) {
    const Datapath *datapath = contents->datapath;
    return verilog_write_rtl(folder, datapath, &contents->job->labels, contents->deadline, error) &&
           (!contents->has_bench ||
            verilog_write_bench(folder, datapath, contents->deadline, error)) &&
           folder_write(folder, C_HEADER, c_header_write, datapath, error);
}

bool design_folder_write(const DesignFolder *contents, const char *target, Error *error) {
    Folder folder = {0};
    const bool ok = folder_stage(&folder, target, error) &&
                    (!contents->has_netlist || write_analog(&folder, contents, error)) &&
                    write_digital(&folder, contents, error) &&
                    folder_write(&folder, MANIFEST_FILE, manifest_write, contents, error) &&
                    (!contents->finish || contents->finish(&folder, contents->context, error)) &&
                    (!deadline_cancelled(contents->deadline) || FAIL_STOPPED(error)) &&
                    folder_publish(&folder, target, error);
    folder_remove(&folder);
    return ok;
}
