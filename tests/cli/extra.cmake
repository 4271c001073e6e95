string(REPLACE "," "+" sanitizers "${SATFAB_SANITIZE}")  # A comma would end an argument below.
add_dependencies(test_cli satfab_command satfab_ipasir satfab_ipasir_static)
target_compile_definitions(test_cli PRIVATE
  SATFAB_STORED="${CMAKE_CURRENT_LIST_DIR}/stored"
  SATFAB_SOURCE="${PROJECT_SOURCE_DIR}"
  SATFAB_CMAKE="${CMAKE_COMMAND}"
  SATFAB_GENERATOR="${CMAKE_GENERATOR}"
  SATFAB_COMPILER="${CMAKE_CXX_COMPILER}"
  SATFAB_FLAGS="$<$<BOOL:${sanitizers}>:-fsanitize=${SATFAB_SANITIZE}>")
