# `make figures` measures the manual's quick figures again; FIGURES="NAME ..." picks some. Those of
# benchmark models are skipped unless SOAC_INSTANCES, or the folder that the tests use, has them.
.PHONY: figures

figures:
	@scripts/install_packages.sh $(BUILD_PACKAGES) python3
	@$(MAKE) $(PARALLEL) all
	@python3 -B scripts/figures/check_figures.py $(BUILD)/soac $(FIGURES)
