package org.semidense.formats.output;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.map.Keyframe;
import org.semidense.core.map.MapSnapshot;
import org.semidense.formats.BadInputException;
import org.semidense.formats.text.Numbers;
import org.semidense.formats.text.TextFile;

/**
 * A COLMAP text model with the keyframes' images: {@code images/}, and {@code sparse/0} for the
 * largest map, {@code sparse/1} for the next. COLMAP counts ids from 1, takes camera-from-world
 * poses, and has the first pixel's centre at (0.5, 0.5).
 */
public final class ColmapExport {
  /** COLMAP's own has more lines, so this one marks an earlier export. */
  private static final String CAMERAS_HEADER = "# CAMERA_ID, MODEL, WIDTH, HEIGHT, PARAMS[]\n";

  private record Observation(int pixel, int pointId) {}

  private final List<Keyframe> keyframes;
  private final List<Pinhole> cameras;
  private final List<Tracks.Track> tracks;
  private final List<List<Observation>> observations = new ArrayList<>();

  private ColmapExport(MapPart part) {
    keyframes = part.keyframes();
    cameras = keyframes.stream().map(Keyframe::camera).distinct().toList();
    tracks = Tracks.of(part);
    IntStream.range(0, part.whole().idLimit()).forEach(id -> observations.add(new ArrayList<>()));
    for (int i = 0; i < tracks.size(); i++) {
      for (Tracks.View view : tracks.get(i).views()) {
        observations.get(view.keyframe().id()).add(new Observation(view.pixel(), i + 1));
      }
    }
  }

  /** Writes into the folder, which is made if need be. */
  public static void write(MapSnapshot map, Path folder, SafeWriter writer) {
    Path images = folder.resolve("images");
    if (!TextFile.holds(folder.resolve("sparse/0/cameras.txt"), CAMERAS_HEADER + "1 PINHOLE")) {
      KeyframeFiles.refuseOthersImages(map, images);
    }
    AtomicFiles.prepareFolder(images);
    Map<Path, AtomicFiles.Content> files = new LinkedHashMap<>();
    for (Keyframe keyframe : map.keyframes()) {
      files.put(
          images.resolve(KeyframeFiles.name(keyframe, ".png")),
          out -> KeyframeFiles.writeImage(keyframe, out));
    }
    List<Integer> numbers = map.maps();
    for (int rank = 0; rank < numbers.size(); rank++) {
      Path model = folder.resolve("sparse").resolve(Integer.toString(rank));
      AtomicFiles.prepareFolder(model);
      if (Files.exists(model.resolve("images.bin"))) {
        throw new BadInputException(
            model
                + " holds a binary model, which COLMAP would read in place of the export."
                + " Choose another folder.");
      }
      ColmapExport export = new ColmapExport(MapPart.of(map, numbers.get(rank)));
      files.put(model.resolve("cameras.txt"), AtomicFiles.text(export::writeCameras));
      files.put(model.resolve("images.txt"), AtomicFiles.text(export::writeImages));
      files.put(model.resolve("points3D.txt"), AtomicFiles.text(export::writePoints));
    }
    writer.writeAll(files, List.of());
  }

  private void writeCameras(Writer out) throws IOException {
    out.write(CAMERAS_HEADER);
    for (int i = 0; i < cameras.size(); i++) {
      Pinhole camera = cameras.get(i);
      out.write((i + 1) + " PINHOLE " + camera.width() + " " + camera.height());
      out.write(Numbers.spaced(camera.fx(), camera.fy(), camera.cx() + 0.5, camera.cy() + 0.5));
      out.write('\n');
    }
  }

  private void writeImages(Writer out) throws IOException {
    out.write("# IMAGE_ID, QW, QX, QY, QZ, TX, TY, TZ, CAMERA_ID, NAME\n");
    out.write("# POINTS2D[] as (X, Y, POINT3D_ID)\n");
    for (Keyframe keyframe : keyframes) {
      SE3 cameraFromWorld = keyframe.worldFromKeyframe().rigid().inverse();
      SO3 q = cameraFromWorld.rotation();
      out.write((keyframe.id() + 1) + Numbers.spaced(q.w(), q.x(), q.y(), q.z()));
      out.write(Numbers.spaced(cameraFromWorld.translation().toArray()));
      out.write(" " + (cameras.indexOf(keyframe.camera()) + 1));
      out.write(" " + KeyframeFiles.name(keyframe, ".png") + "\n");
      int width = keyframe.camera().width();
      String separator = "";
      for (Observation seen : observations.get(keyframe.id())) {
        out.write(
            separator + seen.pixel % width + ".5 " + seen.pixel / width + ".5 " + seen.pointId);
        separator = " ";
      }
      out.write('\n');
    }
  }

  private void writePoints(Writer out) throws IOException {
    out.write("# POINT3D_ID, X, Y, Z, R, G, B, ERROR, TRACK[] as (IMAGE_ID, POINT2D_IDX)\n");
    int[] listed = new int[observations.size()];
    for (int i = 0; i < tracks.size(); i++) {
      Tracks.Track track = tracks.get(i);
      int rgb = track.rgb();
      out.write((i + 1) + Numbers.spaced(track.point().toArray()));
      out.write(" " + (rgb >> 16) + " " + ((rgb >> 8) & 0xff) + " " + (rgb & 0xff));
      out.write(" " + Numbers.fixed(track.error(), 3));
      for (Tracks.View view : track.views()) {
        int id = view.keyframe().id();
        out.write(" " + (id + 1) + " " + listed[id]++);
      }
      out.write('\n');
    }
  }
}
