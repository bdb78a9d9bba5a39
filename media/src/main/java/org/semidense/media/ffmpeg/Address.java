package org.semidense.media.ffmpeg;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/**
 * Something for FFmpeg to open, and what it may do on the way.
 *
 * @param name what to call it in messages
 * @param demuxer the input format, or empty to have it told by content
 * @param compressed ask a device for MJPEG
 */
public record Address(
    String name,
    Kind kind,
    String url,
    String demuxer,
    Map<String, String> options,
    boolean compressed) {
  /** Playlists and session descriptions are left out: they name other files and addresses. */
  private static final String CONTAINERS =
      "mov,matroska,avi,mpegts,mpeg,flv,asf,ogg,mxf,dv,nut,ivf,rm,wtv,dhav,cine,ser,gif,apng,"
          + "yuv4mpegpipe,h264,hevc,vvc,av1,obu,m4v,mpegvideo,mjpeg,mpjpeg,jpeg_pipe";

  private static final String IMAGES =
      "image2,png_pipe,jpeg_pipe,mjpeg,bmp_pipe,tiff_pipe,webp_pipe,pgm_pipe,ppm_pipe,pbm_pipe,pam_pipe";

  /** How it is read. */
  public enum Kind {
    VIDEO,
    IMAGE,
    LIVE
  }

  public static Address video(Path file) {
    return local(file, Kind.VIDEO, CONTAINERS);
  }

  public static Address image(Path file) {
    return local(file, Kind.IMAGE, IMAGES);
  }

  /** The file on this machine, if it is one. */
  Optional<Path> file() {
    return Optional.of(url)
        .filter(it -> it.startsWith("file:"))
        .map(it -> Path.of(it.substring(5)));
  }

  private static Address local(Path file, Kind kind, String formats) {
    // The prefix and the pattern type keep names such as http:1.mp4 and 50%d.png plain names.
    return new Address(
        file.toString(),
        kind,
        "file:" + file.toAbsolutePath(),
        "",
        Map.of("protocol_whitelist", "file", "format_whitelist", formats, "pattern_type", "none"),
        false);
  }

  /** A network stream, which may not lead to local files. Its name leaves out any password. */
  public static Address stream(String url) {
    return new Address(
        url.replaceFirst("://[^/]*@", "://").replaceFirst("\\?.*", ""),
        Kind.LIVE,
        url,
        "",
        Map.of(
            "protocol_whitelist",
            "http,https,httpproxy,tls,tcp,udp,rtp,srtp,srt,rtmp,rtmps,crypto",
            // Lost UDP packets smear frames, so RTSP tries TCP first.
            "rtsp_flags",
            "prefer_tcp",
            "overrun_nonfatal",
            "1",
            // A server may hang up on a file while the run is paused. Endless streams are not
            // resumed.
            "reconnect",
            "1",
            "reconnect_delay_max",
            "1",
            "analyzeduration",
            "200000"),
        false);
  }
}
