# Each file is one test of ctest's, python.NAME, on the package in the build folder.
file(GLOB files CONFIGURE_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/*_test.py)
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/scratch)
set(environment PYTHONPATH=${PROJECT_BINARY_DIR}/python PYTHONDONTWRITEBYTECODE=1
                SATFAB_CACHE=${PROJECT_BINARY_DIR}/cache
                MPLCONFIGDIR=${PROJECT_BINARY_DIR}/cache/matplotlib)
foreach(file IN LISTS files)
  string(REGEX REPLACE ".*/(.+)_test.py$" "\\1" name ${file})
  add_test(NAME python.${name} COMMAND ${Python_EXECUTABLE} -m pytest -q -p no:cacheprovider
                                       --basetemp ${PROJECT_BINARY_DIR}/scratch/python-${name} ${file})
  set_tests_properties(python.${name} PROPERTIES ENVIRONMENT "${environment}" TIMEOUT 600)
endforeach()
