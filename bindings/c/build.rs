//! Names the shared library, so that a program finds it by its search path and not where it was linked.

fn main() {
    let system = std::env::var("CARGO_CFG_TARGET_OS").unwrap_or_default();
    match system.as_str() {
        "linux" | "android" | "freebsd" => println!("cargo::rustc-link-arg-cdylib=-Wl,-soname,libcurvesweep_c.so"),
        "macos" => println!("cargo::rustc-link-arg-cdylib=-Wl,-install_name,@rpath/libcurvesweep_c.dylib"),
        _ => {}
    }
    println!("cargo::rerun-if-changed=build.rs");
}
