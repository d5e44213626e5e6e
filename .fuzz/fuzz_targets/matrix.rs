#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| equiloc_fuzz::matrix(bytes));
