find_package(FastFloat REQUIRED)
find_package(Iconv REQUIRED)

quatrot_library(logs HOT
  SOURCES advice.cpp columns.cpp damage.cpp encoding.cpp fields.cpp header.cpp kinds.cpp line.cpp
          names.cpp number.cpp offers.cpp reader.cpp records.cpp renumber.cpp row.cpp shapes.cpp
          sieve.cpp source.cpp table.cpp
  LINK quatrot_support ${fmt_library} FastFloat::fast_float Iconv::Iconv)
