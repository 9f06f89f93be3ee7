find_package(FastFloat REQUIRED)
find_package(Iconv REQUIRED)

quatrot_library(logs HOT
  SOURCES columns.cpp encoding.cpp fields.cpp header.cpp number.cpp reader.cpp records.cpp row.cpp
          source.cpp table.cpp
  LINK quatrot_spec fmt::fmt FastFloat::fast_float Iconv::Iconv)
