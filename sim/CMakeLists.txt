foreach(part support model cosim testbench logs run sweep proof)
  add_subdirectory(${part})
endforeach()
