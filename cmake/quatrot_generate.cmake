# quatrot_generate(TARGET OUTPUT file [TESTBENCH file] [OPTIONS argument...])
#
# Adds TARGET, which writes a unit with `quatrot generate OPTIONS...` as part of the default build.
# Relative paths start in the current build folder.

set(QUATROT_PROGRAM "" CACHE FILEPATH "A quatrot program for quatrot_generate() to run, not its own")

function(quatrot_generate target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "OUTPUT;TESTBENCH" "OPTIONS")
  if(NOT arg_OUTPUT OR arg_UNPARSED_ARGUMENTS OR "TESTBENCH" IN_LIST arg_KEYWORDS_MISSING_VALUES)
    message(FATAL_ERROR
            "Usage: quatrot_generate(TARGET OUTPUT file [TESTBENCH file] [OPTIONS argument...])")
  endif()

  set(arguments generate ${arg_OPTIONS})
  set(files "")
  foreach(kind OUTPUT TESTBENCH)
    if(arg_${kind})
      get_filename_component(path "${arg_${kind}}" ABSOLUTE BASE_DIR "${CMAKE_CURRENT_BINARY_DIR}")
      get_filename_component(folder "${path}" DIRECTORY)
      file(MAKE_DIRECTORY "${folder}")
      string(TOLOWER "--${kind}" option)
      list(APPEND arguments ${option} "${path}")
      list(APPEND files "${path}")
    endif()
  endforeach()

  get_target_property(installed quatrot::quatrot IMPORTED)
  if(QUATROT_PROGRAM)
    set(program "${QUATROT_PROGRAM}")
  elseif(installed)
    get_target_property(program quatrot::quatrot LOCATION)
  else()
    set(program quatrot)  # The target, which is yet to be built.
  endif()

  # Verilator's verilate() reads its sources while CMake configures.
  list(GET files 0 unit)
  if((QUATROT_PROGRAM OR installed) AND NOT EXISTS "${unit}")
    execute_process(COMMAND "${program}" ${arguments} COMMAND_ERROR_IS_FATAL ANY)
  endif()

  add_custom_command(OUTPUT ${files} COMMAND "${program}" ${arguments} DEPENDS "${program}" VERBATIM)
  add_custom_target(${target} ALL DEPENDS ${files})
endfunction()
