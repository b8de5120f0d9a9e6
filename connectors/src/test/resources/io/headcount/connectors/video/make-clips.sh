#!/usr/bin/env bash
# Makes the clips in this folder, with an ffmpeg 7 that has libx264 and libx265. Shown upright, each
# has four quarters: red and green above, blue and grey below.
set -euo pipefail
cd "$(dirname "$0")"

quarters() { # SIZE FRAMES FILTER OUTPUT-OPTIONS...
  local box='drawbox=w=iw/2:h=ih/2:t=fill'
  ffmpeg -v error -y -f lavfi \
    -i "color=gray:s=$1:r=10,$box:c=red,$box:x=iw/2:c=lime,$box:y=ih/2:c=blue,$3" \
    -frames:v "$2" "${@:4}"
}
turned() { # NAME STORED-AS INPUT-OPTIONS...
  quarters 128x96 5 "$2" -f mp4 stored.tmp
  ffmpeg -v error -y "${@:3}" -i stored.tmp -c copy "$1"
  rm stored.tmp
}

quarters 128x96 20 null plain.mp4
quarters 128x96 5 null -pix_fmt yuv420p10le -c:v libx265 -x265-params log-level=0 hevc-10-bit.mp4
quarters 128x96 5 scale=out_color_matrix=bt709 -colorspace bt709 bt709.mp4
quarters 128x96 5 null -c:v mjpeg motion.mjpeg
quarters 3840x2160 2 null 4k.mp4
quarters 128x96 5 'setpts=N*N' -fps_mode passthrough variable-rate.mkv
turned turned-90.mp4 transpose=clock -display_rotation 90
turned turned-180.mp4 hflip,vflip -display_rotation 180
turned turned-270.mp4 transpose=cclock -display_rotation 270
turned mirrored.mp4 hflip -display_hflip
{
  quarters 128x96 5 null -c:v libx264 -bf 0 -f mpegts -
  quarters 256x144 5 null -c:v libx264 -bf 0 -pix_fmt yuv444p -f mpegts -
} >changing.ts
