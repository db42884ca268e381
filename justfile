# List the recipes.
default:
    @just --list

# Build target/release/shiq.
build:
    cargo build --release -p shiq-cli

# Build target/shiq.jar, for the OWL API, ROBOT and Protégé. Needs a JDK.
java:
    cargo build --release --locked -p shiq-java
    bash crates/shiq-java/build-jar release target/shiq.jar

# Run the tests.
test:
    cargo test --workspace

# Check the formatting and the lints.
lint:
    cargo fmt --all --check
    cargo clippy --workspace --all-targets --features shiq-python/extension -- -D warnings
    bash crates/shiq-syntax/fuzz/lint

# Lint the report's script, and test the page in headless Chromium. Needs Node.js.
page:
    bash .ci/page

# Build the Python package, and lint and test it in virtual environments.
python:
    bash .ci/python

# Run what CI runs.
ci:
    bash .ci/run

# Compare the engine with the plain tableau on COUNT random knowledge bases, then with itself on larger ones.
differential SEED="1000000" COUNT="200000":
    SHIQ_SEED={{SEED}} SHIQ_COUNT={{COUNT}} cargo test --release -p shiq-core --test differential -- --ignored --nocapture

# Run the property tests of the readers, the translation, SPARQL and data values on TIMES as many seeds.
properties TIMES="50":
    SHIQ_TIMES={{TIMES}} cargo test --release -p shiq-owl --lib --test shared
    SHIQ_TIMES={{TIMES}} cargo test --release -p shiq-values

# Fuzz each of the READERS, or all seven, for SECONDS. Needs a C++ compiler, and installs cargo-fuzz.
fuzz SECONDS="600" *READERS:
    bash crates/shiq-syntax/fuzz/run {{SECONDS}} {{READERS}}

# Compare our readers with the crates' on every ontology below FOLDER.
oracle FOLDER:
    SHIQ_FOLDERS={{quote(absolute_path(FOLDER))}} cargo test --release -p shiq-owl --lib both_ways_agree_on_the_folders -- --ignored --nocapture

# Compare `shiq reason` with ROBOT and HermiT on each file, with each option. Needs a JDK.
[positional-arguments]
compare-reason +FILES: build
    bash crates/shiq-java/tests/compare-reason target/release/shiq "$@"

# Time shiq beside Konclude on an OWL/XML or functional-syntax file. TASK is classify or realize. Needs hyperfine.
race FILE TASK="classify": build
    test -f {{quote(FILE)}}
    hyperfine --warmup 1 --runs 5 --output null \
        -n shiq {{quote("target/release/shiq " + TASK + " --format tsv " + quote(FILE))}} \
        -n Konclude {{quote("Konclude " + (if TASK == "realize" { "realization" } else { "classification" }) + " -w 2 -i " + quote(FILE) + " -o target/konclude.xml +Konclude.CLI.Output.WriteOnlyDirectTypes=true +Konclude.CLI.Output.WriteDeclarations=false")}}

# Time each generated shape at two sizes, ten times apart.
scaling *SHAPES: build
    cargo run --release -p shiq-bench -- scaling target/release/shiq {{SHAPES}}
