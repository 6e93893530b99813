package org.gantrysim.scenarios.internal.slurmconf;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.gantrysim.engine.InputException;
import org.gantrysim.workloads.internal.InputFiles;
import org.jspecify.annotations.Nullable;

/** Reads a slurm.conf, or a folder with it and sacctmgr's listings, as a site file's tree. */
public final class SlurmFiles {
  private static final List<String> PACKINGS = List.of("", ".gz", ".bz2", ".xz", ".zip");
  private static final Pattern SIGN =
      Pattern.compile(
          "(?im)^[ \\t]*+((NodeName|PartitionName|ClusterName|SlurmctldHost|ControlMachine)[ \\t]*+=|include[ \\t]++[^\\s:])");

  private SlurmFiles() {}

  /**
   * Whether the path is for {@link #read}: a folder, or a file named or written as a slurm.conf.
   */
  public static boolean recognises(Path path) {
    String name = String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT);
    if (Files.isDirectory(path)
        || PACKINGS.stream().anyMatch(end -> name.endsWith("slurm.conf" + end))) {
      return true;
    }
    // A pipe can be read only once, so it cannot be looked at.
    String text = Files.isRegularFile(path) ? InputFiles.unpackedText(path, warning -> {}) : "";
    return SIGN.matcher(text).find()
        && text.lines().noneMatch(line -> line.startsWith("platforms:"));
  }

  /**
   * The site as maps, lists, texts, numbers ({@code Long}) and booleans. gres.conf is read from
   * beside the slurm.conf, and the listings only if the path is a folder.
   */
  public static Map<String, Object> read(Path path, Consumer<String> warnings) {
    Path file = Files.isDirectory(path) ? find(path.resolve("slurm.conf")) : path;
    if (file == null) {
      throw new InputException(
          path + ": the folder has no slurm.conf; copy it there, or name the file");
    }
    Omissions omissions = new Omissions();
    ConfFile conf = new ConfFile(file, warnings);
    Path gresFile = find(file.resolveSibling("gres.conf"));
    ConfFile gres = gresFile == null ? null : new ConfFile(gresFile, warnings);
    ConfNodes nodes = new ConfNodes(conf, gres, omissions, warnings);
    NodeSelection selection = NodeSelection.of(conf.settings(), warnings);
    ConfPartitions partitions = new ConfPartitions(conf, nodes, selection, omissions);
    UnmodelledSettings.find(conf, gres, omissions);

    Folder folder = new Folder(path, conf.settings().get("ClusterName").text(), warnings);
    SlurmAccounting accounting =
        new SlurmAccounting(
            conf.settings(),
            folder.listing("qos.txt", "qos", "Name"),
            folder.listing("assoc.txt", "assoc", "Account User"),
            omissions);
    SlurmOutages outages = new SlurmOutages(nodes, omissions, warnings);
    outages.addEvents(
        Objects.requireNonNullElse(
            folder.listing("events.txt", "event", "NodeName TimeStart TimeEnd"), List.of()));
    outages.addReservations(
        Objects.requireNonNullElse(
            folder.listing("reservations.txt", "reservation", "Name TimeStart TimeEnd"),
            List.of()));

    Map<String, Object> slurm = SchedulerSettings.of(conf.settings());

    putAny(slurm, "partitions", partitions.settings());
    putAny(slurm, "qos", accounting.qos());
    putAny(slurm, "accounts", accounting.accounts());

    Map<String, Object> site = new LinkedHashMap<>();
    site.put("format", 1L);
    site.put("platforms", partitions.platforms());
    putAny(site, "partitions", partitions.partitions());
    putAny(site, "limits", accounting.limits(partitions.lines()));
    putAny(site, "outages", outages.outages());
    site.put("policy", "slurm");
    putAny(site, "slurm", slurm);
    putAny(site, "not-modelled", omissions.sentences());
    return site;
  }

  /** Where the listings are, if the path is a folder. */
  private record Folder(Path path, String cluster, Consumer<String> warnings) {
    @Nullable List<ConfEntry> listing(String name, String subject, String needed) {
      boolean isFolder = Files.isDirectory(path);
      Path file = find(isFolder ? path.resolve(name) : path.resolveSibling(name));
      if (file != null && !isFolder) {
        warnings.accept(
            file + ": not read; to use it, name the folder in place of " + path.getFileName());
      }
      return file == null || !isFolder
          ? null
          : SacctmgrListing.read(file, subject, needed, cluster, warnings);
    }
  }

  private static void putAny(Map<String, Object> tree, String key, Object value) {
    if (!value.equals(Map.of()) && !value.equals(List.of())) {
      tree.put(key, value);
    }
  }

  /** The file, or its packed form, or null. */
  private static @Nullable Path find(Path file) {
    return PACKINGS.stream()
        .map(end -> file.resolveSibling(file.getFileName() + end))
        .filter(Files::isRegularFile)
        .findFirst()
        .orElse(null);
  }
}
