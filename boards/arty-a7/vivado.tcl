# UNTESTED: this script has never been run, for want of Vivado.
# From the folder that `soac fpga` wrote: vivado -mode batch -source board/vivado.tcl
read_verilog [glob board/*.v rtl/*.v]
read_xdc board/pins.xdc
set_property is_global_include true [get_files board/clock.v]
synth_design -top soac_board -part xc7a35ticsg324-1L -verilog_define SOAC_FLATTEN
opt_design
place_design
route_design
report_timing_summary -file timing.txt
if {[get_property SLACK [get_timing_paths]] < 0} {
    error "The design misses its clock; see timing.txt."
}
write_bitstream -force soac.bit
