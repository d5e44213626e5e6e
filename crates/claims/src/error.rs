//! Why the claims could not be checked. A claim that is false is a verdict, not an error.

/// Fixtures that cannot be read, or that ask for what their instances do not have.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the message of each variant explains its fields")]
pub enum ClaimsError {
    #[error(transparent)]
    Instance(#[from] equiloc_formats::ReadError),
    #[error("{file}: {cause}")]
    Statements { file: String, cause: String },
    #[error("{subject}: {cause}")]
    Computation { subject: String, cause: String },
}

/// Why one value or figure could not be computed.
pub(crate) type Cause = Box<dyn std::error::Error + Send + Sync>;
