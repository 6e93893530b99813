package org.gantrysim.scenarios.internal.study;

import java.util.ArrayList;
import java.util.List;

/** A monitor that keeps what it is told. */
final class Transcript implements Monitor, Monitor.Meter {
  final List<String> lines = new ArrayList<>();
  String advice = "";

  @Override
  public void ifStopped(String advice) {
    this.advice = advice;
  }

  @Override
  public void say(String line) {
    lines.add(line);
  }

  @Override
  public Meter follow(int runs) {
    return this;
  }

  @Override
  public void step() {}

  @Override
  public void close() {}
}
