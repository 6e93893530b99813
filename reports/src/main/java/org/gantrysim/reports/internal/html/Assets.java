package org.gantrysim.reports.internal.html;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;

/** The frame, style and scripts that every page carries inside it. */
public final class Assets {
  private static final String ECHARTS = "/META-INF/resources/webjars/echarts/5.3.1/";

  /** They share one scope, and each may use those before it. */
  private static final List<String> SCRIPTS =
      List.of(
          "format",
          "dom",
          "tables",
          "colours",
          "axes",
          "layout",
          "save",
          "csv",
          "print",
          "card",
          "clock",
          "columns",
          "jobs",
          "gantt",
          "load",
          "nodes",
          "resources",
          "timeline",
          "waits",
          "intervals",
          "curves",
          "bars",
          "causes",
          "groups",
          "comparison",
          "sizing",
          "study",
          "recorded",
          "main");

  private Assets() {}

  public static String style() {
    return read("report.css");
  }

  /** ECharts, behind the notice that its licence asks to be passed on. */
  public static String library() {
    return "/*\n" + read(ECHARTS + "NOTICE") + "\n*/" + read(ECHARTS + "dist/echarts.min.js");
  }

  public static String script() {
    StringBuilder script = new StringBuilder("'use strict';\n");
    for (String name : SCRIPTS) {
      script.append(read(name + ".js"));
    }
    return script.toString();
  }

  /** How a content security policy names the one script that has this text. */
  public static String fingerprint(String script) {
    try {
      byte[] hash = MessageDigest.getInstance("SHA-256").digest(script.getBytes(UTF_8));
      return "'sha256-" + Base64.getEncoder().encodeToString(hash) + "'";
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
  }

  /** A browser turns CR LF into LF before it takes a fingerprint. */
  private static String read(String name) {
    try (InputStream in = Assets.class.getResourceAsStream(name)) {
      if (in == null) {
        throw new IOException(name + " is not on the class path");
      }
      return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
