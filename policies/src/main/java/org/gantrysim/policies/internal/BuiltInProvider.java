package org.gantrysim.policies.internal;

import org.gantrysim.policies.PolicyProvider;

/**
 * One of Gantry's own policies, which says in one place what {@code gantry policies} lists of it.
 */
public abstract class BuiltInProvider implements PolicyProvider {
  /** The guarantee and the source may be empty. */
  public record Listing(String name, String summary, String guarantee, String source) {}

  private final Listing listing;

  protected BuiltInProvider(Listing listing) {
    this.listing = listing;
  }

  @Override
  public final String name() {
    return listing.name;
  }

  @Override
  public final String summary() {
    return listing.summary;
  }

  @Override
  public final String guarantee() {
    return listing.guarantee;
  }

  @Override
  public final String source() {
    return listing.source;
  }
}
