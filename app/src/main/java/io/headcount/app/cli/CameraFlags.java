package io.headcount.app.cli;

import io.headcount.imaging.BadInputException;
import io.headcount.site.Camera;
import io.headcount.site.Site;
import io.headcount.site.SiteFile;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Chooses the zones, lines and ignored regions to apply to a file. */
public final class CameraFlags {
  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "A site.yaml whose zones, lines and ignored regions apply.")
  private @Nullable Path file;

  @Option(
      names = "--camera",
      paramLabel = "ID",
      description = "The camera's id (default: the site's only camera, or the source's name).")
  private @Nullable String id;

  public Site site() {
    return file == null ? Site.EMPTY : SiteFile.readWith(file);
  }

  public Camera camera(Site site, String sourceName) {
    if (id != null && id.isBlank()) {
      throw new BadInputException("--camera needs a name.");
    }
    List<String> listed = site.cameras().stream().map(Camera::id).toList();
    String fallback = listed.size() == 1 ? listed.get(0) : sourceName;
    String chosen = id == null ? fallback : id;
    if (file != null && !listed.contains(chosen)) {
      throw new BadInputException(file + " has no camera " + chosen + "; name one with --camera.");
    }
    return site.camera(chosen);
  }
}
