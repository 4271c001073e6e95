target_compile_definitions(test_sparse
                           PRIVATE SATFAB_JUNK_RAM="${PROJECT_SOURCE_DIR}/tests/sparse/junk_ram.v")
