//! The checker's verdict, for people and for programs.

use equiloc_report::{Page, Report, rational as rational_json};
use equiloc_verify::{Certificate, Criterion, Number, Objective, Proof, Site};
use serde_json::{Value, json};

use crate::convert::rational;

/// What a certificate was shown to prove, or why it was rejected.
pub struct VerificationReport<'a>(Result<&'a Certificate, String>);

impl<'a> VerificationReport<'a> {
    /// The report of a certificate that has passed the checker.
    pub fn verified(certificate: &'a Certificate) -> Self {
        Self(Ok(certificate))
    }

    /// The report of one that has not. It repeats none of the certificate's claims.
    pub fn rejected(reason: impl ToString) -> Self {
        Self(Err(reason.to_string()))
    }
}

impl Report for VerificationReport<'_> {
    fn to_json(&self, digits: u32) -> Value {
        let certificate = match &self.0 {
            Ok(certificate) => certificate,
            Err(reason) => return json!({"verified": false, "reason": reason}),
        };
        let number = |value: &Number| rational_json(&rational(value), digits);
        let mut object = json!({"verified": true, "objective": certificate.objective.to_string()});
        if let Objective::Mixed(lambda) = &certificate.objective {
            (object["objective"], object["lambda"]) = ("mixed".into(), number(lambda));
        }
        let proof = |Proof { criterion, lower, upper, site, .. }: &Proof| {
            let mut object = match criterion {
                Criterion::Static(t) => json!({"criterion": "static", "t": number(t)}),
                other => json!({"criterion": other.to_string()}),
            };
            (object["lower"], object["upper"]) = (number(lower), number(upper));
            object["site"] = match site {
                Site::Vertex { vertex } => json!({"vertex": vertex}),
                Site::OnEdge { edge, offset } => json!({"edge": edge, "offset": number(offset)}),
            };
            object
        };
        object["proofs"] = certificate.proofs.iter().map(proof).collect();
        object
    }

    /// Bounds are shown in full, since a rounded bound is not the one that was proved.
    fn write(&self, page: &mut Page) {
        let certificate = match &self.0 {
            Ok(certificate) => certificate,
            Err(reason) => {
                page.heading("The certificate is rejected");
                return page.line(1, "reason", &page.name(reason));
            }
        };
        for Proof { criterion, lower, upper, site, .. } in &certificate.proofs {
            page.heading(&format!("Verified: {criterion}"));
            page.line(1, "objective", &page.name(&certificate.objective.to_string()));
            page.line(1, "no site has less than", &page.math(&lower.to_string()));
            page.line(1, "this site has at most", &page.math(&upper.to_string()));
            page.line(1, "site", &page.name(&site.to_string()));
        }
    }
}
