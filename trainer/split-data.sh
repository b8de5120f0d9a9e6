#!/usr/bin/env bash
# Deals the public data out among the crowd branch, the scorer and the dim test set, as links.
# No picture goes to two of them, and none that is validation data goes to any.
set -euo pipefail
export LC_ALL=C

if (($# != 5)); then
  echo "Usage: $0 DATA VOC2007 COCO_YOLO DIM OUT; docs/training.md says what each holds." >&2
  exit 2
fi
data=$(realpath "$1") voc=$(realpath "$2") coco=$(realpath "$3") dim=$(realpath "$4")
mkdir "$5"
cd "$5"
mkdir -p branch/nobody scorer/voc/{Annotations,JPEGImages} {branch/dim,scorer/dim,scorer/coco,test/dim}/{images,labels}

# Links the images on standard input, and their YOLO labels, into a folder.
link_yolo() {
  tee >(sed -E 's#(.*)/images/(.*)\.jpg$#\1/labels/\2.txt#' | xargs -d '\n' ln -st "$1/labels") |
    xargs -d '\n' ln -st "$1/images"
}

# Every other VOC photo of nobody goes to the branch, and all the rest to the scorer.
turn=0
for labels in "$voc"/Annotations/*.xml; do
  name=${labels##*/} && name=${name%.xml}
  if [[ -e $data/voc2007/JPEGImages/$name.jpg || -e $data/nobody/train/$name.jpg ]]; then continue; fi
  if [[ $(<"$labels") != *'<name>person<'* ]] && ((turn++ % 2 == 0)); then
    ln -s "$voc/JPEGImages/$name.jpg" branch/nobody
  else
    ln -s "$voc/JPEGImages/$name.jpg" scorer/voc/JPEGImages
    ln -s "$labels" scorer/voc/Annotations
  fi
done

# COCO marks the rest of a crowd as one region, which these labels lack, so crowded photos stay out.
for image in "$coco"/images/*/*.jpg; do
  labels=${image%/images/*}/labels/${image##*/images/}
  if [[ -e $data/coco/train/${image##*/} || -e $data/coco/val/${image##*/} ]]; then continue; fi
  if (($(grep -c . "${labels%.jpg}.txt") < 10)); then echo "$image"; fi
done | link_yolo scorer/coco

# Neighbouring dim frames are alike, so they are split by the hour in their names, and thinned.
dim_frames() {
  printf '%s\n' "$dim"/*/images/*.jpg | grep -E "/person2022($1)" | awk -F/ '{print $NF "\t" $0}' |
    sort | awk -F'\t' -v every="$2" 'NR % every == 0 {print $2}'
}
dim_frames '061709|061710|0620' 8 | link_yolo branch/dim
dim_frames '061711|061712' 3 | link_yolo scorer/dim
dim_frames '061713|061714' 4 | link_yolo test/dim
