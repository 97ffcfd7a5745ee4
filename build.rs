//! Gives the shared library its soname. With the feature `c-tests`, also checks the header
//! against the exports and compiles the C clients.

use std::env;

/// `DP_ABI_VERSION` in the header.
const ABI_VERSION: u32 = 1;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let family = env::var("CARGO_CFG_TARGET_FAMILY").unwrap_or_default();
    if env::var("CARGO_CFG_TARGET_VENDOR").is_ok_and(|vendor| vendor == "apple") {
        println!(
            "cargo::rustc-cdylib-link-arg=-Wl,-install_name,@rpath/libdepolarize.{ABI_VERSION}.dylib"
        );
    } else if family == "unix" {
        println!("cargo::rustc-cdylib-link-arg=-Wl,-soname,libdepolarize.so.{ABI_VERSION}");
        link_soname();
    }
    #[cfg(feature = "c-tests")]
    c_tests::prepare().expect("cannot prepare the C tests");
}

/// Cargo names the library without its version, but a program linked to it asks for the soname.
/// This link lets such a program run from the build directory. Installing does not need it.
fn link_soname() {
    #[cfg(unix)]
    if let Some(profile) = env::var_os("OUT_DIR")
        .and_then(|out| Some(std::path::Path::new(&out).ancestors().nth(3)?.to_owned()))
    {
        _ = std::os::unix::fs::symlink(
            "libdepolarize.so",
            profile.join(format!("libdepolarize.so.{ABI_VERSION}")),
        );
    }
}

#[cfg(feature = "c-tests")]
mod c_tests {
    use std::collections::BTreeMap;
    use std::error::Error;
    use std::fs;
    use std::path::{Path, PathBuf};

    const HEADER: &str = "ffi/depolarize.h";
    const CLIENTS: [&str; 2] = ["ffi/examples", "tests/c"];

    pub fn prepare() -> Result<(), Box<dyn Error>> {
        for path in [HEADER, "src/capi"].into_iter().chain(CLIENTS) {
            println!("cargo::rerun-if-changed={path}");
        }
        let out = PathBuf::from(std::env::var("OUT_DIR")?);
        write_checks(&out)?;
        compile_clients(&out)
    }

    /// Names each function and constant that either side has, so that the other must have it too.
    fn write_checks(out: &Path) -> Result<(), Box<dyn Error>> {
        let builder = bindgen::builder()
            .header(HEADER)
            .allowlist_item("(dp|DP)_.*")
            .blocklist_item("DP_NONE");
        let bindings = builder
            .generate_comments(false)
            .layout_tests(false)
            .formatter(bindgen::Formatter::None)
            .generate()?
            .to_string();
        fs::write(out.join("header.rs"), &bindings)?;
        let mut sources = vec![bindings];
        for entry in fs::read_dir("src/capi")? {
            sources.push(fs::read_to_string(entry?.path())?);
        }
        let mut checks = BTreeMap::new();
        for source in &sources {
            for (name, rest) in
                source.split("fn dp_").skip(1).filter_map(|rest| rest.split_once('('))
            {
                let arguments = rest
                    .split(')')
                    .next()
                    .unwrap_or("")
                    .split(',')
                    .filter(|argument| argument.contains(':'));
                checks.entry(format!("dp_{}", name.trim())).or_insert(format!(
                    "({})",
                    arguments.map(|_| "_").collect::<Vec<_>>().join(",")
                ));
            }
            for (name, _) in
                source.split("const DP_").skip(1).filter_map(|rest| rest.split_once(':'))
            {
                checks.insert(format!("DP_{}", name.trim()), String::new());
            }
        }
        let lines: String =
            checks.iter().map(|(name, arguments)| format!("same!({name}{arguments});\n")).collect();
        Ok(fs::write(
            out.join("same.rs"),
            format!("{lines}const _: () = assert!(DP_ABI_VERSION == {});", super::ABI_VERSION),
        )?)
    }

    /// Compiles each client to an object file. The tests link them, once the library exists.
    fn compile_clients(out: &Path) -> Result<(), Box<dyn Error>> {
        let compiler = cc::Build::new()
            .include("ffi")
            .std("c11")
            .debug(true)
            .flag("-pedantic")
            .warnings_into_errors(true)
            .try_get_compiler()?;
        println!("cargo::rustc-env=DEPOLARIZE_CC={}", compiler.path().display());
        for entry in CLIENTS.into_iter().flat_map(fs::read_dir).flatten() {
            let source = entry?.path();
            if source.extension().is_some_and(|extension| extension == "c") {
                let object = out.join(source.file_name().unwrap_or_default()).with_extension("o");
                let compiled = compiler
                    .to_command()
                    .args(["-Wall", "-Wextra", "-c"])
                    .arg(&source)
                    .arg("-o")
                    .arg(object)
                    .status()?;
                compiled
                    .success()
                    .then_some(())
                    .ok_or_else(|| format!("cannot compile {}", source.display()))?;
            }
        }
        Ok(())
    }
}
