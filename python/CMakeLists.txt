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
