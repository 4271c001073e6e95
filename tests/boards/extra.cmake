target_compile_definitions(test_boards PRIVATE SATFAB_SOURCE_FOLDER="${PROJECT_SOURCE_DIR}")
add_dependencies(test_boards satfab_command)

# The sweep is in no library, and these files of it need none of the rest.
set(board_run ${PROJECT_SOURCE_DIR}/host/sweep/board_run.cpp
              ${PROJECT_SOURCE_DIR}/host/sweep/core_recording.cpp)
target_sources(test_boards PRIVATE ${board_run})
set_source_files_properties(${board_run} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
