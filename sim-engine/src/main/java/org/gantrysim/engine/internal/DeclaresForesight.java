package org.gantrysim.engine.internal;

/** Marks a policy whose own notes say what it knew in advance, so that the engine adds none. */
public interface DeclaresForesight {}
