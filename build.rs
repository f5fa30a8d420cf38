//! Generates the C header into `OUT_DIR`, and sets how the shared library is linked.
//!
//! Nothing is written to the source tree: `make header` copies the header to `include`, and a test
//! fails while that copy is stale.

use std::env;
use std::error::Error;
use std::path::PathBuf;

/// Rises only if the C ABI breaks. The Makefile reads it from here.
const ABI_VERSION: u32 = 1;

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=src/ffi");
    let mut config = cbindgen::Config::from_file("src/ffi/cbindgen.toml")?;
    config.header = Some(std::fs::read_to_string("src/ffi/conventions.h")?.trim_end().into());
    let mut header = Vec::new();
    cbindgen::Builder::new()
        .with_config(config)
        .with_src("src/ffi/mod.rs")
        .generate()?
        .write(&mut header);
    // `Text` is a string argument, and cbindgen cannot rename a type to a pointer.
    let header = String::from_utf8(header)?
        .replace("const Text *", "const char *const *")
        .replace("(Text ", "(const char *")
        .replace("  Text ", "  const char *")
        .replace(", Text ", ", const char *");
    std::fs::write(PathBuf::from(env::var("OUT_DIR")?).join("deuring.h"), header)?;
    let is_apple = env::var("CARGO_CFG_TARGET_VENDOR")? == "apple";
    // Each load of Rust's runtime takes a pthread key for good, and a process has about a thousand. So the
    // library is never unloaded. Apple's loader already keeps any library that has thread-local variables.
    if env::var_os("CARGO_CFG_UNIX").is_some() && !is_apple {
        println!("cargo::rustc-link-arg=-Wl,-z,nodelete");
    }
    // Cargo passes this argument on to the cdylibs of dependents, so it has to be asked for.
    if cfg!(feature = "soname") {
        let name = if is_apple {
            // The padding leaves room for the full path, which `make install` writes.
            format!(
                "-headerpad_max_install_names,-install_name,@rpath/libdeuring.{ABI_VERSION}.dylib"
            )
        } else {
            format!("-soname,libdeuring.so.{ABI_VERSION}")
        };
        println!("cargo::rustc-cdylib-link-arg=-Wl,{name}");
    }
    Ok(())
}
