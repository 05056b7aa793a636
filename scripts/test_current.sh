#!/bin/sh
# Runs the cross-check and one FPGA flow on a small model, with the tools that PATH finds first.
# Usage: test_current.sh SOAC FOLDER
set -eu
soac=$1
folder=$2

verilator --version
iverilog -V | sed -n 1p
yosys -V

"$soac" generate knapsack --size 4 -o "$folder/sack.lp"

for arch in parallel stream; do
    "$soac" cosim "$folder/sack.lp" --no-presolve --arch $arch --steps 100 -o "$folder/$arch"
done
"$soac" cosim "$folder/sack.lp" --circuit lean --replicas 3 --copies 2 --steps 100 -o "$folder/lean"
# This board has multipliers and two kinds of RAM to map. Its slower clock needs no lucky placement.
"$soac" fpga "$folder/sack.lp" --board icebreaker --mhz 12 -o "$folder/chip"
echo "The cross-check and the FPGA flow pass on these tools."
