# `make MPI=1` links build/soac with Open MPI. The tests use a second program, which always is.
MPI_PACKAGES := libopenmpi-dev openmpi-bin
MPI_CFLAGS = $(patsubst -I%,-isystem %,$(shell mpicc --showme:compile))
MPI_LIBS = $(shell mpicc --showme:link)

$(BUILD)/src/cluster/ranks_mpi.o $(BUILD)/lint/src/cluster/ranks_mpi.passed: SOAC_CFLAGS += $(MPI_CFLAGS)

$(BUILD)/mpi/soac: $(CLI_OBJECTS) $(BUILD)/src/cluster/ranks_mpi.o $(BUILD)/core.a
	@mkdir -p $(@D)
	@echo "LD $@"
	@$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LDLIBS) $(MPI_LIBS)
