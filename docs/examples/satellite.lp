\ Equip a small satellite. Each variable says whether one unit flies.
\ Get the most science within the budgets for mass, power and data.
Maximize
 science: 30 camera + 41 spectrometer + 52 radar + 17 magnetometer + 23 radiometer
        + 14 dosimeter + 26 lidar + 19 gps_sounder + 12 ship_tracker
        - 2 uhf_radio - 5 xband_radio - 9 laser_link - 4 solar_wing - 3 battery
        - 3 star_tracker - 2 cooler
Subject To
 \ In hundreds of grams.
 mass: 9 camera + 12 spectrometer + 19 radar + 4 magnetometer + 7 radiometer + 3 dosimeter
     + 11 lidar + 5 gps_sounder + 4 ship_tracker + 2 uhf_radio + 5 xband_radio + 7 laser_link
     + 8 solar_wing + 6 battery + 3 star_tracker + 4 cooler <= 62
 \ In watts. A solar wing adds to the supply.
 power: 5 camera + 7 spectrometer + 14 radar + 2 magnetometer + 4 radiometer + dosimeter
      + 9 lidar + 3 gps_sounder + 2 ship_tracker + 2 uhf_radio + 6 xband_radio + 8 laser_link
      + 2 star_tracker + 4 cooler - 16 solar_wing <= 22
 \ In gigabytes a day. The links must carry all that the instruments gather.
 data: 6 camera + 8 spectrometer + 11 radar + magnetometer + 2 radiometer + dosimeter
     + 5 lidar + 2 gps_sounder + 2 ship_tracker
     - 4 uhf_radio - 15 xband_radio - 24 laser_link <= 0
 needs_radio: uhf_radio + xband_radio >= 1
 one_fast_link: xband_radio + laser_link <= 1
 camera_pointing: camera - star_tracker <= 0
 lidar_pointing: lidar - star_tracker <= 0
 laser_pointing: laser_link - star_tracker <= 0
 spectrometer_cooling: spectrometer - cooler <= 0
 radar_pulses: radar - battery <= 0
 radar_noise: radar + radiometer <= 1
 cooler_field: cooler + magnetometer <= 1
 earth_facing_panel: camera + spectrometer + radar + lidar <= 2
Binary
 camera spectrometer radar magnetometer radiometer dosimeter lidar gps_sounder ship_tracker
 uhf_radio xband_radio laser_link solar_wing battery star_tracker cooler
End
