//! Stands between a client and the crate `zeromq`, and passes on the frames that are safe for it.
//!
//! The crate (0.7) reserves as much memory as an unsigned frame claims, hangs up on ZMTP's heartbeats, and queues
//! without end for a client that reads nothing. No setting changes that. Once it is mended, it can have the listeners.

use super::sockets::{Backlog, PATIENCE};
use std::hash::{BuildHasher, RandomState};
use std::io::{Error, ErrorKind, Result};
use std::os::unix::fs::DirBuilderExt;
use std::os::unix::net;
use std::path::Path;
use std::time::Duration;
use tokio::io::{AsyncRead, AsyncReadExt, AsyncWrite, AsyncWriteExt, BufReader, WriteHalf};
use tokio::net::{TcpListener, UnixListener, UnixStream};
use tokio::sync::Mutex;
use tokio::task::JoinSet;
use tokio::time::timeout;
use zeromq::Socket;

const MAX_CLIENTS: usize = 64;
/// A client that sends a larger message, or one in more frames, is cut off.
const MAX_MESSAGE_BYTES: u64 = 64 << 20;
const MAX_FRAMES: usize = 256;
const GREETING_PATIENCE: Duration = Duration::from_secs(30);

/// The flags in the first byte of a frame.
const MORE: u8 = 1;
const LONG: u8 = 2;
const COMMAND: u8 = 4;

pub trait Stream: AsyncRead + AsyncWrite + Send + Unpin {}
impl<T: AsyncRead + AsyncWrite + Send + Unpin> Stream for T {}
type Client = Box<dyn Stream>;
type Reader = dyn AsyncRead + Send + Unpin;

enum Listener {
    Tcp(TcpListener),
    Ipc(UnixListener),
}

pub struct Gate {
    listener: Listener,
    clients: JoinSet<Result<()>>,
}

impl Gate {
    pub async fn open(url: &str, _: &mut impl Socket) -> Result<Self> {
        // Without one, every client would be turned away in silence.
        private_connection()?;
        let listener = match url.strip_prefix("ipc://") {
            Some(path) => Listener::Ipc(listen_on_file(path)?),
            None => Listener::Tcp(TcpListener::bind(url.trim_start_matches("tcp://")).await?),
        };
        let clients = JoinSet::new();
        Ok(Gate { listener, clients })
    }

    pub async fn accept(&self) -> Result<Client> {
        Ok(match &self.listener {
            Listener::Ipc(listener) => Box::new(listener.accept().await?.0),
            Listener::Tcp(listener) => {
                let (stream, _) = listener.accept().await?;
                stream.set_nodelay(true)?;
                Box::new(stream)
            }
        })
    }

    /// Makes `client` a peer of `socket`.
    pub async fn admit(
        &mut self,
        client: Client,
        socket: &mut impl Socket,
        backlog: &Backlog,
    ) -> Result<()> {
        while self.clients.try_join_next().is_some() {}
        if self.clients.len() < MAX_CLIENTS {
            let (listener, inner) = private_connection()?;
            socket.bind_listener(listener).await.map_err(Error::other)?;
            // The crate greets as soon as it has accepted, and then the listener has served.
            let _ = timeout(PATIENCE, inner.readable()).await;
            socket.binds().clear();
            self.clients.spawn(relay(client, inner, backlog.clone()));
        }
        Ok(())
    }

    /// Once the socket is dropped, this waits until its last frames have gone out.
    pub async fn close(mut self) {
        while self.clients.join_next().await.is_some() {}
    }
}

/// A restarted kernel finds the socket of the one before. That is replaced, but no other file, nor a socket in use.
fn listen_on_file(path: &str) -> Result<UnixListener> {
    use std::os::unix::fs::FileTypeExt;
    let is_socket = std::fs::symlink_metadata(path).is_ok_and(|file| file.file_type().is_socket());
    let is_refusal = |cause: Error| cause.kind() == ErrorKind::ConnectionRefused;
    if is_socket && net::UnixStream::connect(path).is_err_and(is_refusal) {
        std::fs::remove_file(path)?;
    }
    UnixListener::bind(path)
}

/// A listener that nobody else can reach, and the one connection that waits on it. The crate takes only listeners.
fn private_connection() -> Result<(net::UnixListener, UnixStream)> {
    let name = format!("logres-{:012x}", RandomState::new().hash_one(()) >> 16);
    let connect_in = |parent: &Path| {
        let (folder, path) = (parent.join(&name), parent.join(&name).join(&name));
        std::fs::DirBuilder::new().mode(0o700).create(&folder)?;
        let ends = net::UnixListener::bind(&path)
            .and_then(|listener| Ok((listener, net::UnixStream::connect(&path)?)));
        std::fs::remove_dir_all(folder)?;
        ends
    };
    // The path of a socket has room for about 100 bytes only.
    let ends = connect_in(&std::env::temp_dir()).or_else(|_| connect_in("/tmp".as_ref()));
    let unusable = |cause| Error::other(format!("no socket can be made in /tmp: {cause}"));
    let (listener, stream) = ends.map_err(unusable)?;
    stream.set_nonblocking(true)?;
    Ok((listener, UnixStream::from_std(stream)?))
}

struct ToClient {
    stream: Mutex<WriteHalf<Client>>,
    backlog: Backlog,
}

impl ToClient {
    /// Fails if the client reads nothing while the kernel waits for it. ZeroMQ connects it again when it wakes.
    async fn write(&self, mut bytes: &[u8]) -> Result<()> {
        let mut stream = self.stream.lock().await;
        while !bytes.is_empty() {
            match timeout(PATIENCE, stream.write(bytes)).await {
                Ok(written) => bytes = &bytes[written?..],
                Err(_) if self.backlog.is_full() => return Err(ErrorKind::TimedOut.into()),
                Err(_) => {}
            }
        }
        Ok(())
    }
}

/// Ends when the crate hangs up, as it does after the client has, or has been cut off.
async fn relay(client: Client, inner: UnixStream, backlog: Backlog) -> Result<()> {
    let (from_client, stream) = tokio::io::split(client);
    let (from_crate, mut to_crate) = inner.into_split();
    let stream = Mutex::new(stream);
    let to_client = &ToClient { stream, backlog };
    let inward = async move {
        let _ = pass_inward(&mut BufReader::new(from_client), &mut to_crate, to_client).await;
        drop(to_crate);
        std::future::pending().await
    };
    let outward = async {
        let from_crate = &mut BufReader::new(from_crate);
        to_client.write(&read_greeting(from_crate).await?).await?;
        loop {
            let (frame, _) = read_frame(from_crate, u64::MAX).await?;
            to_client.write(&frame).await?;
        }
    };
    tokio::select! { end = inward => end, end = outward => end }
}

async fn pass_inward(
    from_client: &mut Reader,
    to_crate: &mut (impl AsyncWrite + Unpin),
    to_client: &ToClient,
) -> Result<()> {
    let greeting = read_greeting(from_client).await?;
    to_crate.write_all(&greeting).await?;
    let (mut room, mut count) = (MAX_MESSAGE_BYTES, 0);
    while count < MAX_FRAMES {
        let (frame, start) = read_frame(from_client, room).await?;
        let (flags, body) = (frame[0], &frame[start..]);
        if flags & COMMAND == 0 || body.starts_with(b"\x05READY") {
            to_crate.write_all(&frame).await?;
        } else if let Some([_, _, echo @ ..]) = body.strip_prefix(b"\x04PING") {
            // After two bytes for a time to live come up to 16 to be echoed.
            let pong = [b"\x04PONG", &echo[..echo.len().min(16)]].concat();
            let frame = [&[COMMAND, pong.len() as u8], &pong[..]].concat();
            to_client.write(&frame).await?;
        }
        match flags & (COMMAND | MORE) {
            0 => (room, count) = (MAX_MESSAGE_BYTES, 0),
            MORE => (room, count) = (room - body.len() as u64, count + 1),
            _ => {}
        }
    }
    Ok(())
}

async fn read_greeting(reader: &mut Reader) -> Result<[u8; 64]> {
    let mut greeting = [0; 64];
    timeout(GREETING_PATIENCE, reader.read_exact(&mut greeting)).await??;
    Ok(greeting)
}

/// All its bytes, and where its body starts. Memory is taken as the bytes arrive, not on the word of the sender.
async fn read_frame(reader: &mut Reader, room: u64) -> Result<(Vec<u8>, usize)> {
    let (flags, mut digits) = (reader.read_u8().await?, [0; 8]);
    let unused = if flags & LONG == 0 { 7 } else { 0 };
    reader.read_exact(&mut digits[unused..]).await?;
    let mut frame = [&[flags], &digits[unused..]].concat();
    let (start, length) = (frame.len(), u64::from_be_bytes(digits));
    if length > room || reader.take(length).read_to_end(&mut frame).await? as u64 != length {
        return Err(ErrorKind::InvalidData.into());
    }
    Ok((frame, start))
}
