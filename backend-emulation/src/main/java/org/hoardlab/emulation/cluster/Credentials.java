package org.hoardlab.emulation.cluster;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.security.SecureRandom;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.security.spec.ECGenParameterSpec;
import java.security.spec.PKCS8EncodedKeySpec;
import java.time.Instant;
import java.util.Base64;
import java.util.Date;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.conscrypt.Conscrypt;
import org.hoardlab.input.BadInputException;
import org.hoardlab.input.TextFile;
import org.hoardlab.units.Bytes;

/**
 * The key and the certificate that all members of a cluster share. A member trusts that certificate
 * and no other, so both ends of a connection must prove that they hold the key.
 */
public final class Credentials {
  static final String PROTOCOL = "TLSv1.3";

  private static final String HEADER = "hoardlab credentials 1";
  private static final Bytes LARGEST = new Bytes(64_000);

  /** The certificate's validity period is as long as possible, so that no host's clock matters. */
  private static final Instant FIRST_DAY = Instant.EPOCH;

  private static final Instant LAST_DAY = Instant.parse("9999-12-31T23:59:59Z");

  private final String text;
  private final KeyManager[] keys;
  private final TrustManager[] trust;
  private final SSLContext context;

  private Credentials(String text) throws GeneralSecurityException, IOException {
    this.text = text;
    Certificate certificate =
        CertificateFactory.getInstance("X.509")
            .generateCertificate(new ByteArrayInputStream(decode(text, "CERTIFICATE")));
    // The key store stays in memory, and the JKS format spends little time on encrypting the key.
    KeyStore store = KeyStore.getInstance("JKS");
    store.load(null, null);
    char[] none = {};
    store.setKeyEntry(
        "member",
        KeyFactory.getInstance("EC")
            .generatePrivate(new PKCS8EncodedKeySpec(decode(text, "PRIVATE KEY"))),
        none,
        new Certificate[] {certificate});
    KeyManagerFactory own = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
    own.init(store, none);
    keys = own.getKeyManagers();
    TrustManagerFactory trusted =
        TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
    trusted.init(store);
    trust = trusted.getTrustManagers();
    context = SSLContext.getInstance(PROTOCOL);
    context.init(keys, trust, null);
  }

  public static Credentials generate() {
    return generate(new X500Name("CN=hoardlab"));
  }

  /**
   * Generates credentials for the emulated web servers. The long subject name pads the server's
   * part of a TLS handshake to the 1.2 KB that the simulator sends.
   */
  public static Credentials forTheWeb() {
    return generate(new X500Name("CN=hoardlab,DESCRIPTION=" + "x".repeat(300)));
  }

  private static Credentials generate(X500Name name) {
    try {
      KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
      generator.initialize(new ECGenParameterSpec("secp256r1"));
      KeyPair pair = generator.generateKeyPair();
      byte[] certificate =
          new JcaX509v3CertificateBuilder(
                  name,
                  new BigInteger(120, new SecureRandom()),
                  Date.from(FIRST_DAY),
                  Date.from(LAST_DAY),
                  name,
                  pair.getPublic())
              .build(new JcaContentSignerBuilder("SHA256withECDSA").build(pair.getPrivate()))
              .getEncoded();
      return new Credentials(
          HEADER
              + "\n"
              + encode(certificate, "CERTIFICATE")
              + encode(pair.getPrivate().getEncoded(), "PRIVATE KEY"));
    } catch (GeneralSecurityException | OperatorCreationException | IOException e) {
      throw new IllegalStateException(
          "this Java cannot make an elliptic-curve key: " + e.getMessage(), e);
    }
  }

  public static Credentials read(Path file) {
    String text = TextFile.read(file, LARGEST);
    if (!text.strip().lines().findFirst().orElse("").strip().equals(HEADER)) {
      throw new BadInputException(
          file,
          1,
          "does not begin with '" + HEADER + "'; 'hoardlab credentials' makes such a file");
    }
    try {
      return new Credentials(text);
    } catch (GeneralSecurityException | IOException | IllegalArgumentException e) {
      throw new BadInputException(file, 0, "is damaged or cut short; copy it again");
    }
  }

  /** Writes a new file that only its owner can read. */
  public void write(Path file) throws IOException {
    try {
      if (FileSystems.getDefault().supportedFileAttributeViews().contains("posix")) {
        Files.createFile(
            file,
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
      } else {
        Files.createFile(file);
      }
    } catch (FileAlreadyExistsException e) {
      throw new BadInputException(file, 0, "exists already, and nothing is ever overwritten");
    } catch (NoSuchFileException | AccessDeniedException e) {
      throw new BadInputException(
          file, 0, "cannot be made, as its folder is missing or not writable");
    }
    Files.writeString(file, text);
  }

  /** Parses the credentials from their {@link #text}. */
  public static Credentials of(String text) {
    try {
      return new Credentials(text);
    } catch (GeneralSecurityException | IOException e) {
      throw new IllegalArgumentException("these are no credentials", e);
    }
  }

  /** The credentials as PEM text, which contains the private key and must be kept secret. */
  public String text() {
    return text;
  }

  /** A hash of the public certificate, followed by a space. */
  String fingerprint() {
    return UUID.nameUUIDFromBytes(decode(text, "CERTIFICATE")) + " ";
  }

  public SSLContext context() {
    return context;
  }

  /**
   * Like {@link #context}, but uses BoringSSL where available. Java's own cryptography takes
   * milliseconds per handshake, which would be measured as link delay.
   */
  public SSLContext quickContext() {
    if (!Conscrypt.isAvailable()) {
      return context;
    }
    // Conscrypt would otherwise add a post-quantum key share of 1 KB each way.
    System.getProperties().putIfAbsent("jdk.tls.namedGroups", "x25519,secp256r1,secp384r1");
    try {
      SSLContext quick = SSLContext.getInstance(PROTOCOL, Conscrypt.newProvider());
      quick.init(keys, trust, null);
      return quick;
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("BoringSSL refused the credentials: " + e.getMessage(), e);
    }
  }

  private static String encode(byte[] bytes, String kind) {
    return "-----BEGIN "
        + kind
        + "-----\n"
        + Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(bytes)
        + "\n-----END "
        + kind
        + "-----\n";
  }

  private static byte[] decode(String text, String kind) {
    Matcher block = Pattern.compile("-----BEGIN " + kind + "-----([^-]*)-----END").matcher(text);
    if (!block.find()) {
      throw new IllegalArgumentException("no " + kind);
    }
    return Base64.getMimeDecoder().decode(block.group(1));
  }
}
