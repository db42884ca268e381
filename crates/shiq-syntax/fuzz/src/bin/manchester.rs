#![no_main]

shiq_syntax_fuzz::target!(Manchester);
