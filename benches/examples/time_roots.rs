//! Times isolating and sorting the real roots of the polynomials in a file, or writes such a file.
//!
//! ```text
//! time_roots --generate 16 > polynomials.txt
//! time_roots polynomials.txt
//! ```
//!
//! Each line has one polynomial's coefficients, constant term first.

use std::error::Error;
use std::time::Instant;

use equiloc_exact::{Integer, Polynomial};

fn main() -> Result<(), Box<dyn Error>> {
    match &std::env::args().skip(1).collect::<Vec<_>>()[..] {
        [flag, degree] if flag == "--generate" => {
            for polynomial in equiloc_benches::polynomials(degree.parse()?, 200).take(1000) {
                let texts: Vec<String> =
                    polynomial.coefficients().iter().map(Integer::to_string).collect();
                println!("{}", texts.join(" "));
            }
        }
        [path] => time(&std::fs::read_to_string(path)?)?,
        _ => return Err("usage: time_roots FILE | --generate DEGREE".into()),
    }
    Ok(())
}

fn time(text: &str) -> Result<(), Box<dyn Error>> {
    let mut polynomials = Vec::new();
    for line in text.lines() {
        let coefficients = line.split(' ').map(str::parse).collect::<Result<Vec<Integer>, _>>()?;
        polynomials.push(Polynomial::from_coefficients(coefficients));
    }
    let start = Instant::now();
    let mut roots = Vec::new();
    for (index, polynomial) in polynomials.iter().enumerate() {
        roots.extend(polynomial.real_roots().into_iter().map(|root| (root, index)));
    }
    roots.sort();
    let seconds = start.elapsed().as_secs_f64();
    // This sum tells whether the peer sorted them the same way.
    let order: usize = roots.iter().enumerate().map(|(rank, (_, index))| rank * index).sum();
    println!("{{\"seconds\": {seconds}, \"roots\": {}, \"order\": {order}}}", roots.len());
    Ok(())
}
