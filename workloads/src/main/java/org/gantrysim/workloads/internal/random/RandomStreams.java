package org.gantrysim.workloads.internal.random;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;

/**
 * The random numbers of one replication. Each purpose has a stream of its own, so that asking for
 * users or estimates leaves the releases, run times and widths as they were.
 *
 * @param seed the seed of the whole experiment
 * @param replication the replication's number, from 1
 */
public record RandomStreams(long seed, int replication) {
  /** A new generator, which depends on the seed, the replication and the purpose alone. */
  public UniformRandomProvider of(String purpose) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      digest.update(ByteBuffer.allocate(12).putLong(seed).putInt(replication).array());
      long[] state = new long[4];
      ByteBuffer.wrap(digest.digest(purpose.getBytes(StandardCharsets.UTF_8)))
          .asLongBuffer()
          .get(state);
      return RandomSource.XO_SHI_RO_256_PP.create(state);
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every Java platform has SHA-256", e);
    }
  }
}
