package org.hoardlab.programs.linux;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.hoardlab.programs.linux.Libc.C;

import com.sun.jna.LastErrorException;
import com.sun.jna.NativeLong;
import java.io.Closeable;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.channels.SelectableChannel;
import java.nio.channels.SelectionKey;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Stream;
import jdk.nio.Channels;
import org.hoardlab.link.shaper.SocketLoop;
import org.hoardlab.programs.packet.Packet;

/**
 * A TUN device. This class reads the packets that the kernel sends, and writes the packets that the
 * kernel receives.
 */
public final class Tun implements Closeable {
  static final Path DEVICE = Path.of("/dev/net/tun");

  private static final NativeLong TUNSETIFF = new NativeLong(0x400454caL);
  private static final short IFF_TUN_NO_PI = 0x1001;
  private static final int IFNAMSIZ = 16;
  private static final int IFREQ_BYTES = 40;
  private static final int MTU = 1_500;

  /** The most packets read before timers and other devices get their turn. */
  private static final int BATCH = 128;

  /** The descriptors of all open devices. */
  private static final Set<Integer> KNOWN = new HashSet<>();

  final String name;
  final int index;

  /** How many packets wait for this device in a {@link TunWriter}. */
  final AtomicInteger waiting = new AtomicInteger();

  private final RandomAccessFile file;
  private final FileChannel channel;

  /** Writes use a stream, because a file channel would lock reads and writes against each other. */
  private final OutputStream output;

  private final int descriptor;
  private final AtomicLong refused = new AtomicLong();

  /** The time since which the kernel's queue has had a backlog, or -1 if the queue is empty. */
  private long backlogSince = -1;

  /** Makes a device in the calling thread's network namespace. */
  Tun(String name) throws IOException {
    this.name = name;
    synchronized (KNOWN) {
      file = new RandomAccessFile(DEVICE.toFile(), "rw");
      descriptor = newDescriptor();
      KNOWN.add(descriptor);
    }
    channel = file.getChannel();
    output = new FileOutputStream(file.getFD());
    ByteBuffer request = ByteBuffer.allocate(IFREQ_BYTES).order(ByteOrder.nativeOrder());
    request.put(name.getBytes(US_ASCII)).putShort(IFNAMSIZ, IFF_TUN_NO_PI);
    try {
      C.ioctl(descriptor, TUNSETIFF, request.array());
      index = C.if_nametoindex(name);
    } catch (LastErrorException e) {
      close();
      throw Libc.failure("make a TUN device", e);
    }
  }

  /** Hands each IPv4 packet to the receiver, on the loop's thread, until the loop is closed. */
  public void readOn(SocketLoop loop, Consumer<Packet> receiver) throws IOException {
    SelectableChannel selectable =
        Channels.readWriteSelectableChannel(
            file.getFD(),
            new Channels.SelectableChannelCloser() {
              @Override
              public void implCloseChannel(SelectableChannel closed) {}

              @Override
              public void implReleaseChannel(SelectableChannel released) {}
            });
    ByteBuffer buffer = ByteBuffer.allocateDirect(MTU);
    loop.register(selectable, SelectionKey.OP_READ, () -> read(loop, buffer, receiver));
  }

  /** Any thread may call this. */
  public void write(Packet packet) {
    try {
      output.write(packet.buffer().array());
    } catch (IOException e) {
      refused.incrementAndGet();
    }
  }

  /** How many packets the kernel would not take. */
  long refused() {
    return refused.get();
  }

  @Override
  public void close() throws IOException {
    synchronized (KNOWN) {
      KNOWN.remove(descriptor);
      file.close();
    }
  }

  /** Time that packets spend in the kernel's queue is no part of the model, and counts as lag. */
  private void read(SocketLoop loop, ByteBuffer buffer, Consumer<Packet> receiver) {
    long now = loop.clock().now();
    try {
      for (int count = 0; count < BATCH; count++) {
        if (channel.read(buffer.clear()) <= 0) {
          backlogSince = -1;
          return;
        }
        if (backlogSince >= 0) {
          loop.noteLag(now - backlogSince);
        }
        Packet.parse(buffer.flip()).ifPresent(receiver);
      }
      backlogSince = backlogSince < 0 ? now : backlogSince;
    } catch (IOException e) {
      throw new UncheckedIOException(
          "cannot read the TUN device " + name + ": " + e.getMessage(), e);
    }
  }

  /** Java hides a file's descriptor, which the ioctl needs, so it is looked up in /proc. */
  private static int newDescriptor() throws IOException {
    try (Stream<Path> open = Files.list(Path.of("/proc/self/fd"))) {
      return open.filter(Tun::isDevice)
          .map(path -> Integer.valueOf(path.getFileName().toString()))
          .filter(number -> !KNOWN.contains(number))
          .findFirst()
          .orElseThrow(() -> new IOException("/proc/self/fd does not list " + DEVICE));
    }
  }

  private static boolean isDevice(Path descriptor) {
    try {
      return Files.isSameFile(descriptor, DEVICE);
    } catch (IOException closedMeanwhile) {
      return false;
    }
  }
}
