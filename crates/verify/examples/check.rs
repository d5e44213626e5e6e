//! Checks a certificate with this crate alone.
//!
//! `cargo run --release -p equiloc-verify --example check -- INSTANCE.json CERTIFICATE.json`

use std::error::Error;
use std::process::ExitCode;

use equiloc_verify::{Certificate, Instance};

fn read() -> Result<(Instance, Certificate), Box<dyn Error>> {
    let paths: Vec<_> = std::env::args_os().skip(1).collect();
    let [instance, certificate] = &paths[..] else {
        return Err("usage: check INSTANCE.json CERTIFICATE.json".into());
    };
    let text = |path: &std::ffi::OsString| {
        std::fs::read_to_string(path).map_err(|error| format!("{}: {error}", path.display()))
    };
    Ok((Instance::from_json(&text(instance)?)?, Certificate::from_json(&text(certificate)?)?))
}

fn main() -> ExitCode {
    match read().map(|(instance, certificate)| (certificate.verify(&instance), certificate)) {
        Ok((Ok(()), certificate)) => {
            println!("verified, for the objective {}", certificate.objective);
            certificate.proofs.iter().for_each(|proof| println!("{proof}"));
            ExitCode::SUCCESS
        }
        Ok((Err(rejection), _)) => {
            println!("rejected: {rejection}");
            ExitCode::from(1)
        }
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::from(2)
        }
    }
}
