=obj= 21
tent 1
stove 1
rope 0
lamp 0
map 1
fuel 1
