//! Takes the place of the gate where there are no sockets of Unix: the crate `zeromq` listens itself.

use super::sockets::Backlog;
use std::convert::Infallible;
use std::io::{Error, Result};
use zeromq::Socket;

pub struct Gate;

impl Gate {
    pub async fn open(url: &str, socket: &mut impl Socket) -> Result<Self> {
        socket.bind(url).await.map(|_| Gate).map_err(Error::other)
    }

    pub async fn accept(&self) -> Result<Infallible> {
        std::future::pending().await
    }

    pub async fn admit(
        &mut self,
        client: Infallible,
        _: &mut impl Socket,
        _: &Backlog,
    ) -> Result<()> {
        match client {}
    }

    /// Nothing tells when the last frames have gone out.
    pub async fn close(self) {
        tokio::time::sleep(std::time::Duration::from_millis(100)).await;
    }
}
