# Three sites
Creator "a text editor"
graph [
  label "triangle"
  Note "Speeds [where known] are in bit/s &amp; rounded"
  node [ id 0 label "ash" Latitude 0 Longitude 0 ]
  node [ id 1 label "birch" Latitude 0.0 Longitude 9.0 ]
  node [
    id 2
    label "cedar"
  ]
  edge [ source 0 target 1 weight 10 LinkSpeed "10" LinkSpeedUnits "G" LinkSpeedRaw 1.0E10 ]
  edge [ source 1 target 2 weight 20 ]
  edge [ source 0 target 2 weight 45.0 ]
]
