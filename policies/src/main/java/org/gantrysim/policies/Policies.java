package org.gantrysim.policies;

import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.TreeMap;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.Policy;
import org.gantrysim.engine.internal.Suggestions;

/** The policies on the class path: Gantry's own, and those in users' jars. */
public final class Policies {
  private static final Map<String, PolicyProvider> REGISTERED = new TreeMap<>();

  private Policies() {}

  /** Every registered policy, by name. */
  public static List<PolicyProvider> all() {
    return List.copyOf(registered().values());
  }

  /** The policy with this name. A mistyped one gets an error that suggests the right one. */
  public static PolicyProvider named(String name) {
    Map<String, PolicyProvider> providers = registered();
    PolicyProvider provider = providers.get(name);
    if (provider == null) {
      throw new InputException(
          "there is no policy \""
              + name
              + "\"."
              + Suggestions.hint(name, providers.keySet())
              + " `gantry policies` lists them all.");
    }
    return provider;
  }

  /** A policy for one run, from a specification such as {@code easy:order=shortest}. */
  public static Policy create(String specification) {
    return providerOf(specification).create(optionsOf(specification));
  }

  static PolicyProvider providerOf(String specification) {
    int colon = specification.indexOf(':');
    return named((colon < 0 ? specification : specification.substring(0, colon)).strip());
  }

  static PolicyOptions optionsOf(String specification) {
    int colon = specification.indexOf(':');
    return new PolicyOptions(
        providerOf(specification), colon < 0 ? "" : specification.substring(colon + 1));
  }

  private static synchronized Map<String, PolicyProvider> registered() {
    if (REGISTERED.isEmpty()) {
      REGISTERED.putAll(load());
    }
    return REGISTERED;
  }

  private static Map<String, PolicyProvider> load() {
    Map<String, PolicyProvider> providers = new TreeMap<>();
    try {
      for (PolicyProvider provider : ServiceLoader.load(PolicyProvider.class)) {
        PolicyProvider other = providers.put(provider.name(), provider);
        if (other != null) {
          throw new InputException(
              other.getClass().getName()
                  + " and "
                  + provider.getClass().getName()
                  + " are both named "
                  + provider.name()
                  + "; rename one");
        }
      }
    } catch (ServiceConfigurationError | LinkageError e) {
      throw new InputException("a policy on the class path cannot be loaded: " + e.getMessage(), e);
    }
    return providers;
  }
}
