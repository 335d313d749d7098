[playlist]
File1=mods/one.mod
Title1=one
File2=C:\Music\mods\Café.mod
File3=mods/two words.mod
NumberOfEntries=3
Version=2
