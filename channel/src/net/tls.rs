//! TLS 1.3 with one pinned certificate, and nothing that links two connections.

use std::sync::Arc;

use rustls::{
    CertificateError, ClientConfig, DigitallySignedStruct, NamedGroup, ServerConfig,
    SignatureScheme,
    client::{
        Resumption,
        danger::{HandshakeSignatureValid, ServerCertVerified, ServerCertVerifier},
    },
    crypto::{CryptoProvider, WebPkiSupportedAlgorithms, verify_tls13_signature},
    pki_types::{CertificateDer, PrivatePkcs8KeyDer, ServerName, UnixTime},
    version::TLS13,
};
use tokio_rustls::{TlsAcceptor, TlsConnector};

use super::Io;
use crate::{Result, error::Context};

/// The pin decides who a server is, so its name is a formality.
const NAME: &str = "veilcheck.invalid";

#[allow(
    deprecated,
    reason = "ring has no post-quantum key exchange, and a pairing resists no quantum computer either"
)]
fn provider() -> CryptoProvider {
    rustls::crypto::ring::default_provider()
}

/// A new P-256 key with its certificate: (certificate, key), in DER.
pub(crate) fn identity() -> Result<(Vec<u8>, Vec<u8>)> {
    let made = rcgen::generate_simple_self_signed([NAME.into()]).context("making a certificate")?;
    Ok((made.cert.der().to_vec(), made.signing_key.serialize_der()))
}

/// The server's side. `None` if the PKCS #8 key is not the certificate's.
pub fn acceptor(certificate: &[u8], key: &[u8]) -> Option<TlsAcceptor> {
    let builder = ServerConfig::builder_with_provider(provider().into())
        .with_protocol_versions(&[&TLS13])
        .ok()?;
    let chain = vec![certificate.to_vec().into()];
    let key = PrivatePkcs8KeyDer::from(key.to_vec()).into();
    let mut config = builder.with_no_client_auth().with_single_cert(chain, key).ok()?;
    config.send_tls13_tickets = 0;
    Some(Arc::new(config).into())
}

/// A client of the server that has this certificate.
#[derive(Clone)]
pub struct Pin(TlsConnector);

impl Pin {
    /// Trusts `certificate` alone, whatever the date, since a user's clock may be wrong.
    pub fn new(certificate: &[u8]) -> Self {
        // A server would pick P-384 if it were offered, and on ring that takes as long as four pairings.
        let mut provider = provider();
        provider.kx_groups.retain(|group| group.name() == NamedGroup::X25519);
        Self::on(provider, certificate)
    }

    /// The same with rustls's own choice of key exchange, for the benchmark's baseline.
    pub fn with_defaults(certificate: &[u8]) -> Self {
        Self::on(provider(), certificate)
    }

    fn on(provider: CryptoProvider, certificate: &[u8]) -> Self {
        let verifier = Verifier {
            certificate: certificate.to_vec(),
            algorithms: provider.signature_verification_algorithms,
        };
        let builder = ClientConfig::builder_with_provider(provider.into())
            .with_protocol_versions(&[&TLS13])
            .expect("ring has TLS 1.3");
        let mut config = builder
            .dangerous()
            .with_custom_certificate_verifier(Arc::new(verifier))
            .with_no_client_auth();
        config.resumption = Resumption::disabled();
        config.enable_sni = false;
        Self(Arc::new(config).into())
    }

    pub(super) async fn connect(&self, stream: impl Io) -> std::io::Result<impl Io> {
        let connected =
            self.0.connect(ServerName::try_from(NAME).expect("a valid name"), stream).await;
        connected.map_err(|error| match error.get_ref().and_then(|cause| cause.downcast_ref()) {
            Some(rustls::Error::InvalidCertificate(_)) => {
                std::io::Error::other("its certificate is not the one that the public file pins")
            }
            _ => error,
        })
    }
}

#[derive(Debug)]
struct Verifier {
    certificate: Vec<u8>,
    algorithms: WebPkiSupportedAlgorithms,
}

impl ServerCertVerifier for Verifier {
    fn verify_server_cert(
        &self,
        shown: &CertificateDer<'_>,
        _: &[CertificateDer<'_>],
        _: &ServerName<'_>,
        _: &[u8],
        _: UnixTime,
    ) -> Result<ServerCertVerified, rustls::Error> {
        if **shown == self.certificate {
            Ok(ServerCertVerified::assertion())
        } else {
            Err(CertificateError::UnknownIssuer.into())
        }
    }

    fn verify_tls12_signature(
        &self,
        _: &[u8],
        _: &CertificateDer<'_>,
        _: &DigitallySignedStruct,
    ) -> Result<HandshakeSignatureValid, rustls::Error> {
        Err(rustls::PeerIncompatible::Tls12NotOffered.into())
    }

    fn verify_tls13_signature(
        &self,
        message: &[u8],
        certificate: &CertificateDer<'_>,
        signature: &DigitallySignedStruct,
    ) -> Result<HandshakeSignatureValid, rustls::Error> {
        verify_tls13_signature(message, certificate, signature, &self.algorithms)
    }

    fn supported_verify_schemes(&self) -> Vec<SignatureScheme> {
        self.algorithms.supported_schemes()
    }
}
