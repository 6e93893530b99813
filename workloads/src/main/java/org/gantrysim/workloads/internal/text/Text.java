package org.gantrysim.workloads.internal.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.function.Consumer;
import org.gantrysim.engine.InputException;
import org.jspecify.annotations.Nullable;

/** Decodes text as people save it: UTF-8, UTF-16 or UTF-32, marked or not, or a code page. */
public final class Text {
  private static final int LARGEST_DOCUMENT = 8 << 20;

  private Text() {}

  /** Reads a small document. A guess at its code page is told to {@code warnings}. */
  public static String read(InputStream in, String file, Consumer<String> warnings)
      throws IOException {
    byte[] bytes = asBytes(in, null).readNBytes(LARGEST_DOCUMENT + 1);
    if (bytes.length > LARGEST_DOCUMENT) {
      throw new InputException(file + ": the file is larger than the limit of 8 MiB");
    }
    String text = utf8(bytes, 0, bytes.length);
    if (text != null) {
      return text;
    }
    warnings.accept(
        file
            + ": the text is not UTF-8, and was read as Windows-1252; if that is wrong, save it as UTF-8");
    return western(bytes, 0, bytes.length);
  }

  /**
   * The stream without its byte-order mark, in an encoding where ASCII is itself: UTF-8 if the
   * encoding is marked or declared, and otherwise the bytes as they are.
   */
  static InputStream asBytes(InputStream stream, @Nullable Charset declared) throws IOException {
    PushbackInputStream in = new PushbackInputStream(stream, 4);
    byte[] head = in.readNBytes(4);
    int mark = 0;
    Charset charset = declared;
    if (startsWith(head, 0xEF, 0xBB, 0xBF)) {
      mark = 3;
      charset = null;
    } else if (startsWith(head, 0xFF, 0xFE, 0, 0) || startsWith(head, 0, 0, 0xFE, 0xFF)) {
      charset = Charset.forName("UTF-32");
    } else if (startsWith(head, 0xFF, 0xFE) || startsWith(head, 0xFE, 0xFF)) {
      mark = 2;
      charset = head[0] == (byte) 0xFF ? UTF_16LE : UTF_16BE;
    } else if (declared == null && head.length == 4) {
      charset = unmarkedUtf16(head);
    }
    in.unread(head, mark, head.length - mark);
    return charset == null ? in : new Transcoder(in, charset);
  }

  private static @Nullable Charset unmarkedUtf16(byte[] head) {
    if (head[0] > 0 && head[1] == 0 && head[2] > 0 && head[3] == 0) {
      return UTF_16LE;
    }
    return head[0] == 0 && head[1] > 0 && head[2] == 0 && head[3] > 0 ? UTF_16BE : null;
  }

  static boolean startsWith(byte[] bytes, int... prefix) {
    for (int i = 0; i < prefix.length; i++) {
      if (i >= bytes.length || bytes[i] != (byte) prefix[i]) {
        return false;
      }
    }
    return true;
  }

  /** The bytes as UTF-8, or null if they are something else. */
  static @Nullable String utf8(byte[] bytes, int from, int to) {
    String text = new String(bytes, from, to - from, UTF_8);
    if (text.indexOf(0xFFFD) < 0) {
      return text;
    }
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes, from, to - from)).toString();
    } catch (CharacterCodingException e) {
      return null;
    }
  }

  /**
   * The bytes as Windows-1252, but for those that form UTF-8, as after edits on two systems. The
   * code page's five unused bytes stay distinct, as they do on Windows.
   */
  static String western(byte[] bytes, int from, int to) {
    Charset codePage = Charset.forName("windows-1252");
    CharsetDecoder decoder = UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes, from, to - from);
    CharBuffer text = CharBuffer.allocate(to - from);
    while (decoder.decode(in, text, true).isError()) {
      char letter = new String(bytes, in.position(), 1, codePage).charAt(0);
      int stray = in.get() & 0xFF;
      text.put(letter == 0xFFFD ? (char) stray : letter);
    }
    return text.flip().toString();
  }
}
