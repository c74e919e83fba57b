//! The two kinds of connection that Jupyter uses: TCP, and the sockets in the file system that ZeroMQ calls `ipc`.

use std::io::{Read, Result, Write};
use std::net::{Shutdown, TcpListener, TcpStream};
#[cfg(unix)]
use std::os::unix::net::{UnixListener, UnixStream};
use std::time::Duration;

pub trait Stream: Read + Write + Send + Sync {
    fn duplicate(&self) -> Result<Box<dyn Stream>>;
    fn limit_reading(&self, patience: Option<Duration>) -> Result<()>;
    /// This also wakes the threads that read or write a duplicate.
    fn close(&self);
}

macro_rules! stream {
    ($kind:ty) => {
        impl Stream for $kind {
            fn duplicate(&self) -> Result<Box<dyn Stream>> {
                Ok(Box::new(self.try_clone()?))
            }

            fn limit_reading(&self, patience: Option<Duration>) -> Result<()> {
                self.set_read_timeout(patience)
            }

            fn close(&self) {
                let _ = self.shutdown(Shutdown::Both);
            }
        }
    };
}

stream!(TcpStream);
#[cfg(unix)]
stream!(UnixStream);

/// Waits for the next connection.
pub type Listener = Box<dyn Fn() -> Result<Box<dyn Stream>> + Send>;

pub fn listen_on_tcp(address: &str, port: u16) -> Result<Listener> {
    let listener = TcpListener::bind((address, port))?;
    Ok(Box::new(move || {
        let (stream, _) = listener.accept()?;
        stream.set_nodelay(true)?;
        Ok(Box::new(stream))
    }))
}

/// A restarted kernel finds the socket of the one before. That is replaced, but no other file, nor a socket in use.
#[cfg(unix)]
pub fn listen_on_ipc(path: &str) -> Result<Listener> {
    use std::io::ErrorKind::ConnectionRefused;
    use std::os::unix::fs::FileTypeExt;
    let is_socket = std::fs::symlink_metadata(path).is_ok_and(|file| file.file_type().is_socket());
    if is_socket && UnixStream::connect(path).is_err_and(|cause| cause.kind() == ConnectionRefused)
    {
        std::fs::remove_file(path)?;
    }
    let listener = UnixListener::bind(path)?;
    Ok(Box::new(move || Ok(Box::new(listener.accept()?.0))))
}

#[cfg(not(unix))]
pub fn listen_on_ipc(_path: &str) -> Result<Listener> {
    Err(std::io::Error::other("the transport \"ipc\" needs Unix"))
}
