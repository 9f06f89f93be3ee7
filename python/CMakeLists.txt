# The compiled part of the wheel: the extension module, and the program beside it.

find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module
             ${SKBUILD_SABI_COMPONENT})
find_package(nanobind CONFIG REQUIRED)

nanobind_add_module(_core STABLE_ABI NB_SUPPRESS_WARNINGS binding.cpp)
quatrot_compile_settings(_core)
target_link_libraries(_core PRIVATE quatrot::generator quatrot::model)
# Another module in the process may hold another version of fmt.
target_link_options(_core PRIVATE LINKER:--exclude-libs,ALL)

install(TARGETS _core DESTINATION quatrot)
install(TARGETS quatrot DESTINATION quatrot/bin)

# The licences of these libraries ask for their notice beside a binary. Debian keeps each here.
foreach(package libbdd-dev libcli11-dev libfast-float-dev libfmt-dev nlohmann-json3-dev)
  install(FILES /usr/share/doc/${package}/copyright DESTINATION quatrot/licences RENAME ${package}
          OPTIONAL)
endforeach()

# pip keeps nanobind's notice beside the package, and a source tree has it at the top.
file(GLOB nanobind_notice "${NB_DIR}/../nanobind-*.dist-info/licenses/LICENSE" "${NB_DIR}/LICENSE")
if(NOT nanobind_notice)
  message(FATAL_ERROR "The wheel must carry nanobind's LICENSE, and ${NB_DIR} came without it")
endif()
list(GET nanobind_notice 0 nanobind_notice)
install(FILES "${nanobind_notice}" DESTINATION quatrot/licences RENAME nanobind)

# nanobind bundles robin-map, whose notice it has only as the comment that opens each header.
file(READ "${NB_DIR}/ext/robin_map/include/tsl/robin_map.h" header)
string(FIND "${header}" "#ifndef" length)
string(SUBSTRING "${header}" 0 ${length} robin_map_notice)
file(WRITE "${CMAKE_CURRENT_BINARY_DIR}/robin-map" "${robin_map_notice}")
install(FILES "${CMAKE_CURRENT_BINARY_DIR}/robin-map" DESTINATION quatrot/licences)
