# Made by scripts/make_manual.py from mesher --help. Do not edit.
Register-ArgumentCompleter -Native -CommandName mesher, mesher.exe -ScriptBlock {
    param($current, $line, $cursor)
    $arguments = @{
        'mesher' = @{ Words = @('bake', 'export', 'inspect', 'decode', 'diff', 'validate', 'render', 'view', 'layout', 'check-shader', 'formats', 'merge'); Files = $false }
        'mesher bake' = @{ Words = @(); Files = $true }
        'mesher export' = @{ Words = @(); Files = $true }
        'mesher inspect' = @{ Words = @(); Files = $true }
        'mesher decode' = @{ Words = @(); Files = $true }
        'mesher diff' = @{ Words = @(); Files = $true }
        'mesher validate' = @{ Words = @(); Files = $true }
        'mesher render' = @{ Words = @(); Files = $true }
        'mesher view' = @{ Words = @(); Files = $true }
        'mesher layout' = @{ Words = @('list', 'show', 'infer', 'glsl', 'code'); Files = $false }
        'mesher layout list' = @{ Words = @(); Files = $false }
        'mesher layout show' = @{ Words = @('compact', 'quad', 'pyrite', 'reminecraft', 'reminecraft-wide', 'orka', 'iris', 'textured', 'textured-float', 'ao-mesher', 'binary-greedy', 'classicube', 'craft', 'luanti', 'minecraft-weekend', 'open-builder', 'petrov', 'sodium', 'stb', 'stevenarella', 'stream-clone', 'tantan', 'terasology', 'vengi', 'voxel-rs', 'voxelcore'); Files = $true }
        'mesher layout infer' = @{ Words = @(); Files = $true }
        'mesher layout glsl' = @{ Words = @('compact', 'quad', 'pyrite', 'reminecraft', 'reminecraft-wide', 'orka', 'iris', 'textured', 'textured-float', 'ao-mesher', 'binary-greedy', 'classicube', 'craft', 'luanti', 'minecraft-weekend', 'open-builder', 'petrov', 'sodium', 'stb', 'stevenarella', 'stream-clone', 'tantan', 'terasology', 'vengi', 'voxel-rs', 'voxelcore'); Files = $true }
        'mesher layout code' = @{ Words = @('compact', 'quad', 'pyrite', 'reminecraft', 'reminecraft-wide', 'orka', 'iris', 'textured', 'textured-float', 'ao-mesher', 'binary-greedy', 'classicube', 'craft', 'luanti', 'minecraft-weekend', 'open-builder', 'petrov', 'sodium', 'stb', 'stevenarella', 'stream-clone', 'tantan', 'terasology', 'vengi', 'voxel-rs', 'voxelcore'); Files = $true }
        'mesher check-shader' = @{ Words = @(); Files = $true }
        'mesher formats' = @{ Words = @(); Files = $false }
        'mesher merge' = @{ Words = @(); Files = $true }
    }
    $flags = @{
        'mesher' = @(
            @{ Name = '--version'; Help = 'Print the version'; Value = $null }
            @{ Name = '-h'; Help = 'Print this help'; Value = $null }
            @{ Name = '--help'; Help = 'Print this help'; Value = $null }
        )
        'mesher bake' = @(
            @{ Name = '-o'; Help = 'The baked folder'; Value = @{ Words = @(); Files = $true } }
            @{ Name = '--output'; Help = 'The baked folder'; Value = @{ Words = @(); Files = $true } }
            @{ Name = '--each'; Help = 'Bake each input, and each model below a folder, to DIR/<its stem>'; Value = $null }
            @{ Name = '--json'; Help = 'Print the report as JSON'; Value = $null }
            @{ Name = '-q'; Help = 'Print no summary and no progress'; Value = $null }
            @{ Name = '--quiet'; Help = 'Print no summary and no progress'; Value = $null }
            @{ Name = '-j'; Help = 'The most threads to use'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--threads'; Help = 'The most threads to use'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--config'; Help = 'Take flags from a TOML, INI or JSON file, by their long names'; Value = @{ Words = @(); Files = $true } }
            @{ Name = '-h'; Help = 'Print this help'; Value = $null }
            @{ Name = '--help'; Help = 'Print this help'; Value = $null }
            @{ Name = '--layout'; Help = 'A built-in layout or a layout file'; Value = @{ Words = @('compact', 'quad', 'pyrite', 'reminecraft', 'reminecraft-wide', 'orka', 'iris', 'textured', 'textured-float', 'ao-mesher', 'binary-greedy', 'classicube', 'craft', 'luanti', 'minecraft-weekend', 'open-builder', 'petrov', 'sodium', 'stb', 'stevenarella', 'stream-clone', 'tantan', 'terasology', 'vengi', 'voxel-rs', 'voxelcore'); Files = $true } }
            @{ Name = '--chunk-size'; Help = 'Cells in a chunk'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--draw'; Help = 'The draw mode'; Value = @{ Words = @('triangles', 'quads', 'buckets', 'pulled'); Files = $false } }
            @{ Name = '--atlas'; Help = 'Cells of the texture atlas that UVs address'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--bucket-size'; Help = 'The most vertices in a bucket'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--entities'; Help = 'A shader pack''s block.properties'; Value = @{ Words = @(); Files = $true } }
            @{ Name = '-D'; Help = 'A macro for block.properties'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--define'; Help = 'A macro for block.properties'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--blocks'; Help = 'A block table whose entries override the input''s'; Value = @{ Words = @(); Files = $true } }
            @{ Name = '--pack'; Help = 'A resource pack for textures and models: a folder, a zip or a jar'; Value = @{ Words = @(); Files = $true } }
            @{ Name = '--dimension'; Help = 'The dimension of a Minecraft save'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--unfinished'; Help = 'Also take the chunks that Minecraft has not finished generating'; Value = $null }
            @{ Name = '--frame'; Help = 'The frame of a MagicaVoxel animation'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--array'; Help = 'The array of a .npz file that holds several'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--flat'; Help = 'Lay an image flat instead of standing it upright'; Value = $null }
            @{ Name = '--skip-damaged'; Help = 'Treat damaged input chunks as air, and list them'; Value = $null }
            @{ Name = '--light'; Help = 'Where light comes from'; Value = @{ Words = @('auto', 'stored', 'compute', 'none'); Files = $false } }
            @{ Name = '--smooth'; Help = 'Blend light between neighbouring cells'; Value = @{ Words = @('on', 'off'); Files = $false } }
            @{ Name = '--ao'; Help = 'Darken corners with ambient occlusion'; Value = @{ Words = @('on', 'off'); Files = $false } }
            @{ Name = '--sky'; Help = 'Sky light'; Value = @{ Words = @('on', 'off'); Files = $false } }
            @{ Name = '--corners'; Help = 'Whether light leaks between two blocks that meet at an edge'; Value = @{ Words = @('sealed', 'open'); Files = $false } }
            @{ Name = '--border'; Help = 'Whether the world''s sides and bottom have faces'; Value = @{ Words = @('open', 'closed'); Files = $false } }
            @{ Name = '--merge'; Help = 'How faces merge into quads'; Value = @{ Words = @('greedy', 'best', 'none'); Files = $false } }
            @{ Name = '--max-quad'; Help = 'The longest side of a merged quad, in blocks'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--shapes'; Help = 'Keep the shapes of plants, slabs and the like, bake them as cubes, or skip them'; Value = @{ Words = @('exact', 'cubes', 'skip'); Files = $false } }
            @{ Name = '--filter'; Help = 'With none, `zstd -dc` prints the GPU''s bytes'; Value = @{ Words = @('none', 'planes'); Files = $false } }
            @{ Name = '--level'; Help = 'The zstd level'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--box'; Help = 'Bake only the chunks that touch this box, and keep the folder''s others'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--shard'; Help = 'Bake part I of N, from 0'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--force'; Help = 'Mesh every chunk, also those that have not changed'; Value = $null }
        )
        'mesher export' = @(
            @{ Name = '-o'; Help = 'A .glb, .gltf, .obj, .ply or .stl file'; Value = @{ Words = @(); Files = $true } }
            @{ Name = '--output'; Help = 'A .glb, .gltf, .obj, .ply or .stl file'; Value = @{ Words = @(); Files = $true } }
            @{ Name = '--format'; Help = 'What to write'; Value = @{ Words = @('glb', 'gltf', 'obj', 'ply', 'stl'); Files = $false } }
            @{ Name = '--each'; Help = 'Export each input, and each model below a folder, into the folder that -o names'; Value = $null }
            @{ Name = '--force'; Help = 'With --each, also redo what has not changed'; Value = $null }
            @{ Name = '--json'; Help = 'Print the report as JSON'; Value = $null }
            @{ Name = '-q'; Help = 'Print no summary and no progress'; Value = $null }
            @{ Name = '--quiet'; Help = 'Print no summary and no progress'; Value = $null }
            @{ Name = '-j'; Help = 'The most threads to use'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--threads'; Help = 'The most threads to use'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--config'; Help = 'Take flags from a TOML, INI or JSON file, by their long names'; Value = @{ Words = @(); Files = $true } }
            @{ Name = '-h'; Help = 'Print this help'; Value = $null }
            @{ Name = '--help'; Help = 'Print this help'; Value = $null }
            @{ Name = '--watertight'; Help = 'Match every edge'; Value = @{ Words = @('on', 'off'); Files = $false } }
            @{ Name = '--hidden'; Help = 'Surfaces that cannot be reached from outside, such as sealed caves'; Value = @{ Words = @('keep', 'drop'); Files = $false } }
            @{ Name = '--up'; Help = 'The axis that points up'; Value = @{ Words = @('y', 'z'); Files = $false } }
            @{ Name = '--scale'; Help = 'The size of a block'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--origin'; Help = 'The point of the world at the model''s origin'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--box'; Help = 'Take only the cells in this box'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--colors'; Help = 'Where colour and shading go'; Value = @{ Words = @('texture', 'vertex', 'materials'); Files = $false } }
            @{ Name = '--max-texture'; Help = 'The longest side of a texture'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--texels'; Help = 'Texels along a face where shading or colour changes'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--objects'; Help = 'Keep a scene''s objects as named nodes that share meshes'; Value = $null }
            @{ Name = '--frames'; Help = 'Export every frame: an animation in glTF, else a file for each'; Value = $null }
            @{ Name = '--fps'; Help = 'Frames a second'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--compress'; Help = 'Compress glTF with EXT_meshopt_compression'; Value = $null }
            @{ Name = '--layout'; Help = 'The layout of raw dumps, or to pack a world in: a built-in name or a JSON file'; Value = @{ Words = @('compact', 'quad', 'pyrite', 'reminecraft', 'reminecraft-wide', 'orka', 'iris', 'textured', 'textured-float', 'ao-mesher', 'binary-greedy', 'classicube', 'craft', 'luanti', 'minecraft-weekend', 'open-builder', 'petrov', 'sodium', 'stb', 'stevenarella', 'stream-clone', 'tantan', 'terasology', 'vengi', 'voxel-rs', 'voxelcore'); Files = $true } }
            @{ Name = '--chunk-size'; Help = 'Cells in a chunk of raw dumps, or of a world''s mesh'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--draw'; Help = 'The draw mode'; Value = @{ Words = @('triangles', 'quads', 'buckets', 'pulled'); Files = $false } }
            @{ Name = '--atlas'; Help = 'Cells of the texture atlas that UVs address'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--bucket-size'; Help = 'The most vertices in a bucket'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--entities'; Help = 'A shader pack''s block.properties'; Value = @{ Words = @(); Files = $true } }
            @{ Name = '-D'; Help = 'A macro for block.properties'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--define'; Help = 'A macro for block.properties'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--blocks'; Help = 'A block table whose entries override the input''s'; Value = @{ Words = @(); Files = $true } }
            @{ Name = '--pack'; Help = 'A resource pack for textures and models: a folder, a zip or a jar'; Value = @{ Words = @(); Files = $true } }
            @{ Name = '--dimension'; Help = 'The dimension of a Minecraft save'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--unfinished'; Help = 'Also take the chunks that Minecraft has not finished generating'; Value = $null }
            @{ Name = '--frame'; Help = 'The frame of a MagicaVoxel animation'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--array'; Help = 'The array of a .npz file that holds several'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--flat'; Help = 'Lay an image flat instead of standing it upright'; Value = $null }
            @{ Name = '--skip-damaged'; Help = 'Treat damaged input chunks as air, and list them'; Value = $null }
            @{ Name = '--light'; Help = 'Where light comes from'; Value = @{ Words = @('auto', 'stored', 'compute', 'none'); Files = $false } }
            @{ Name = '--smooth'; Help = 'Blend light between neighbouring cells'; Value = @{ Words = @('on', 'off'); Files = $false } }
            @{ Name = '--ao'; Help = 'Darken corners with ambient occlusion'; Value = @{ Words = @('on', 'off'); Files = $false } }
            @{ Name = '--sky'; Help = 'Sky light'; Value = @{ Words = @('on', 'off'); Files = $false } }
            @{ Name = '--corners'; Help = 'Whether light leaks between two blocks that meet at an edge'; Value = @{ Words = @('sealed', 'open'); Files = $false } }
            @{ Name = '--border'; Help = 'Whether the world''s sides and bottom have faces'; Value = @{ Words = @('open', 'closed'); Files = $false } }
            @{ Name = '--merge'; Help = 'How faces merge into quads'; Value = @{ Words = @('greedy', 'best', 'none'); Files = $false } }
            @{ Name = '--max-quad'; Help = 'The longest side of a merged quad, in blocks'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--shapes'; Help = 'Keep the shapes of plants, slabs and the like, bake them as cubes, or skip them'; Value = @{ Words = @('exact', 'cubes', 'skip'); Files = $false } }
        )
        'mesher inspect' = @(
            @{ Name = '--vertex'; Help = 'Draw the bits of this vertex, counted from 0'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--quad'; Help = 'Draw the bits of this quad''s vertices'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--at'; Help = 'Show the faces of the block at this place'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--all'; Help = 'List every block and field, not just one screen'; Value = $null }
            @{ Name = '--json'; Help = 'Print the report as JSON'; Value = $null }
            @{ Name = '-j'; Help = 'The most threads to use'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--threads'; Help = 'The most threads to use'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--config'; Help = 'Take flags from a TOML, INI or JSON file, by their long names'; Value = @{ Words = @(); Files = $true } }
            @{ Name = '-h'; Help = 'Print this help'; Value = $null }
            @{ Name = '--help'; Help = 'Print this help'; Value = $null }
            @{ Name = '--layout'; Help = 'The layout of raw dumps, or to pack a world in: a built-in name or a JSON file'; Value = @{ Words = @('compact', 'quad', 'pyrite', 'reminecraft', 'reminecraft-wide', 'orka', 'iris', 'textured', 'textured-float', 'ao-mesher', 'binary-greedy', 'classicube', 'craft', 'luanti', 'minecraft-weekend', 'open-builder', 'petrov', 'sodium', 'stb', 'stevenarella', 'stream-clone', 'tantan', 'terasology', 'vengi', 'voxel-rs', 'voxelcore'); Files = $true } }
            @{ Name = '--chunk-size'; Help = 'Cells in a chunk of raw dumps, or of a world''s mesh'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--draw'; Help = 'The draw mode'; Value = @{ Words = @('triangles', 'quads', 'buckets', 'pulled'); Files = $false } }
            @{ Name = '--atlas'; Help = 'Cells of the texture atlas that UVs address'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--bucket-size'; Help = 'The most vertices in a bucket'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--entities'; Help = 'A shader pack''s block.properties'; Value = @{ Words = @(); Files = $true } }
            @{ Name = '-D'; Help = 'A macro for block.properties'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--define'; Help = 'A macro for block.properties'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--blocks'; Help = 'A block table whose entries override the input''s'; Value = @{ Words = @(); Files = $true } }
            @{ Name = '--pack'; Help = 'A resource pack for textures and models: a folder, a zip or a jar'; Value = @{ Words = @(); Files = $true } }
            @{ Name = '--dimension'; Help = 'The dimension of a Minecraft save'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--unfinished'; Help = 'Also take the chunks that Minecraft has not finished generating'; Value = $null }
            @{ Name = '--frame'; Help = 'The frame of a MagicaVoxel animation'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--array'; Help = 'The array of a .npz file that holds several'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--flat'; Help = 'Lay an image flat instead of standing it upright'; Value = $null }
            @{ Name = '--skip-damaged'; Help = 'Treat damaged input chunks as air, and list them'; Value = $null }
            @{ Name = '--light'; Help = 'Where light comes from'; Value = @{ Words = @('auto', 'stored', 'compute', 'none'); Files = $false } }
            @{ Name = '--smooth'; Help = 'Blend light between neighbouring cells'; Value = @{ Words = @('on', 'off'); Files = $false } }
            @{ Name = '--ao'; Help = 'Darken corners with ambient occlusion'; Value = @{ Words = @('on', 'off'); Files = $false } }
            @{ Name = '--sky'; Help = 'Sky light'; Value = @{ Words = @('on', 'off'); Files = $false } }
            @{ Name = '--corners'; Help = 'Whether light leaks between two blocks that meet at an edge'; Value = @{ Words = @('sealed', 'open'); Files = $false } }
            @{ Name = '--border'; Help = 'Whether the world''s sides and bottom have faces'; Value = @{ Words = @('open', 'closed'); Files = $false } }
            @{ Name = '--merge'; Help = 'How faces merge into quads'; Value = @{ Words = @('greedy', 'best', 'none'); Files = $false } }
            @{ Name = '--max-quad'; Help = 'The longest side of a merged quad, in blocks'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--shapes'; Help = 'Keep the shapes of plants, slabs and the like, bake them as cubes, or skip them'; Value = @{ Words = @('exact', 'cubes', 'skip'); Files = $false } }
        )
        'mesher decode' = @(
            @{ Name = '--format'; Help = 'What to write'; Value = @{ Words = @('json', 'csv', 'faces', 'raw', 'obj', 'glb'); Files = $false } }
            @{ Name = '--json'; Help = 'The same as --format json'; Value = $null }
            @{ Name = '-o'; Help = 'The file to write, instead of standard output'; Value = @{ Words = @(); Files = $true } }
            @{ Name = '--output'; Help = 'The file to write, instead of standard output'; Value = @{ Words = @(); Files = $true } }
            @{ Name = '--scale'; Help = 'The size of a block in a model'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--origin'; Help = 'The point of the world at a model''s origin'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--compress'; Help = 'Compress a glb with EXT_meshopt_compression'; Value = $null }
            @{ Name = '--box'; Help = 'Take only the chunks that touch this box'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '-j'; Help = 'The most threads to use'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--threads'; Help = 'The most threads to use'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--config'; Help = 'Take flags from a TOML, INI or JSON file, by their long names'; Value = @{ Words = @(); Files = $true } }
            @{ Name = '-h'; Help = 'Print this help'; Value = $null }
            @{ Name = '--help'; Help = 'Print this help'; Value = $null }
            @{ Name = '--layout'; Help = 'The layout of raw dumps, or to pack a world in: a built-in name or a JSON file'; Value = @{ Words = @('compact', 'quad', 'pyrite', 'reminecraft', 'reminecraft-wide', 'orka', 'iris', 'textured', 'textured-float', 'ao-mesher', 'binary-greedy', 'classicube', 'craft', 'luanti', 'minecraft-weekend', 'open-builder', 'petrov', 'sodium', 'stb', 'stevenarella', 'stream-clone', 'tantan', 'terasology', 'vengi', 'voxel-rs', 'voxelcore'); Files = $true } }
            @{ Name = '--chunk-size'; Help = 'Cells in a chunk of raw dumps, or of a world''s mesh'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--draw'; Help = 'The draw mode'; Value = @{ Words = @('triangles', 'quads', 'buckets', 'pulled'); Files = $false } }
            @{ Name = '--atlas'; Help = 'Cells of the texture atlas that UVs address'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--bucket-size'; Help = 'The most vertices in a bucket'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--entities'; Help = 'A shader pack''s block.properties'; Value = @{ Words = @(); Files = $true } }
            @{ Name = '-D'; Help = 'A macro for block.properties'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--define'; Help = 'A macro for block.properties'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--blocks'; Help = 'A block table whose entries override the input''s'; Value = @{ Words = @(); Files = $true } }
            @{ Name = '--pack'; Help = 'A resource pack for textures and models: a folder, a zip or a jar'; Value = @{ Words = @(); Files = $true } }
            @{ Name = '--dimension'; Help = 'The dimension of a Minecraft save'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--unfinished'; Help = 'Also take the chunks that Minecraft has not finished generating'; Value = $null }
            @{ Name = '--frame'; Help = 'The frame of a MagicaVoxel animation'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--array'; Help = 'The array of a .npz file that holds several'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--flat'; Help = 'Lay an image flat instead of standing it upright'; Value = $null }
            @{ Name = '--skip-damaged'; Help = 'Treat damaged input chunks as air, and list them'; Value = $null }
            @{ Name = '--light'; Help = 'Where light comes from'; Value = @{ Words = @('auto', 'stored', 'compute', 'none'); Files = $false } }
            @{ Name = '--smooth'; Help = 'Blend light between neighbouring cells'; Value = @{ Words = @('on', 'off'); Files = $false } }
            @{ Name = '--ao'; Help = 'Darken corners with ambient occlusion'; Value = @{ Words = @('on', 'off'); Files = $false } }
            @{ Name = '--sky'; Help = 'Sky light'; Value = @{ Words = @('on', 'off'); Files = $false } }
            @{ Name = '--corners'; Help = 'Whether light leaks between two blocks that meet at an edge'; Value = @{ Words = @('sealed', 'open'); Files = $false } }
            @{ Name = '--border'; Help = 'Whether the world''s sides and bottom have faces'; Value = @{ Words = @('open', 'closed'); Files = $false } }
            @{ Name = '--merge'; Help = 'How faces merge into quads'; Value = @{ Words = @('greedy', 'best', 'none'); Files = $false } }
            @{ Name = '--max-quad'; Help = 'The longest side of a merged quad, in blocks'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--shapes'; Help = 'Keep the shapes of plants, slabs and the like, bake them as cubes, or skip them'; Value = @{ Words = @('exact', 'cubes', 'skip'); Files = $false } }
        )
        'mesher diff' = @(
            @{ Name = '--ignore'; Help = 'Leave out sources, such as block, ao, sky, light, texture, color or pass'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--bits'; Help = 'Also compare record by record, by field name'; Value = $null }
            @{ Name = '--image'; Help = 'Draw the differences to this PNG file'; Value = @{ Words = @(); Files = $true } }
            @{ Name = '--examples'; Help = 'How many differences of each kind to show'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--box'; Help = 'Compare only the chunks that touch this box'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--json'; Help = 'Print the report as JSON'; Value = $null }
            @{ Name = '-j'; Help = 'The most threads to use'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--threads'; Help = 'The most threads to use'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--config'; Help = 'Take flags from a TOML, INI or JSON file, by their long names'; Value = @{ Words = @(); Files = $true } }
            @{ Name = '-h'; Help = 'Print this help'; Value = $null }
            @{ Name = '--help'; Help = 'Print this help'; Value = $null }
            @{ Name = '--layout'; Help = 'The layout of raw dumps, or to pack a world in: a built-in name or a JSON file'; Value = @{ Words = @('compact', 'quad', 'pyrite', 'reminecraft', 'reminecraft-wide', 'orka', 'iris', 'textured', 'textured-float', 'ao-mesher', 'binary-greedy', 'classicube', 'craft', 'luanti', 'minecraft-weekend', 'open-builder', 'petrov', 'sodium', 'stb', 'stevenarella', 'stream-clone', 'tantan', 'terasology', 'vengi', 'voxel-rs', 'voxelcore'); Files = $true } }
            @{ Name = '--chunk-size'; Help = 'Cells in a chunk of raw dumps, or of a world''s mesh'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--draw'; Help = 'The draw mode'; Value = @{ Words = @('triangles', 'quads', 'buckets', 'pulled'); Files = $false } }
            @{ Name = '--atlas'; Help = 'Cells of the texture atlas that UVs address'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--bucket-size'; Help = 'The most vertices in a bucket'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--entities'; Help = 'A shader pack''s block.properties'; Value = @{ Words = @(); Files = $true } }
            @{ Name = '-D'; Help = 'A macro for block.properties'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--define'; Help = 'A macro for block.properties'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--blocks'; Help = 'A block table whose entries override the input''s'; Value = @{ Words = @(); Files = $true } }
            @{ Name = '--pack'; Help = 'A resource pack for textures and models: a folder, a zip or a jar'; Value = @{ Words = @(); Files = $true } }
            @{ Name = '--dimension'; Help = 'The dimension of a Minecraft save'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--unfinished'; Help = 'Also take the chunks that Minecraft has not finished generating'; Value = $null }
            @{ Name = '--frame'; Help = 'The frame of a MagicaVoxel animation'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--array'; Help = 'The array of a .npz file that holds several'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--flat'; Help = 'Lay an image flat instead of standing it upright'; Value = $null }
            @{ Name = '--skip-damaged'; Help = 'Treat damaged input chunks as air, and list them'; Value = $null }
            @{ Name = '--light'; Help = 'Where light comes from'; Value = @{ Words = @('auto', 'stored', 'compute', 'none'); Files = $false } }
            @{ Name = '--smooth'; Help = 'Blend light between neighbouring cells'; Value = @{ Words = @('on', 'off'); Files = $false } }
            @{ Name = '--ao'; Help = 'Darken corners with ambient occlusion'; Value = @{ Words = @('on', 'off'); Files = $false } }
            @{ Name = '--sky'; Help = 'Sky light'; Value = @{ Words = @('on', 'off'); Files = $false } }
            @{ Name = '--corners'; Help = 'Whether light leaks between two blocks that meet at an edge'; Value = @{ Words = @('sealed', 'open'); Files = $false } }
            @{ Name = '--border'; Help = 'Whether the world''s sides and bottom have faces'; Value = @{ Words = @('open', 'closed'); Files = $false } }
            @{ Name = '--merge'; Help = 'How faces merge into quads'; Value = @{ Words = @('greedy', 'best', 'none'); Files = $false } }
            @{ Name = '--max-quad'; Help = 'The longest side of a merged quad, in blocks'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--shapes'; Help = 'Keep the shapes of plants, slabs and the like, bake them as cubes, or skip them'; Value = @{ Words = @('exact', 'cubes', 'skip'); Files = $false } }
        )
        'mesher validate' = @(
            @{ Name = '--json'; Help = 'Print the report as JSON'; Value = $null }
            @{ Name = '--layout'; Help = 'The layout of raw dumps: a built-in name or a JSON file'; Value = @{ Words = @('compact', 'quad', 'pyrite', 'reminecraft', 'reminecraft-wide', 'orka', 'iris', 'textured', 'textured-float', 'ao-mesher', 'binary-greedy', 'classicube', 'craft', 'luanti', 'minecraft-weekend', 'open-builder', 'petrov', 'sodium', 'stb', 'stevenarella', 'stream-clone', 'tantan', 'terasology', 'vengi', 'voxel-rs', 'voxelcore'); Files = $true } }
            @{ Name = '--draw'; Help = 'The draw mode'; Value = @{ Words = @('triangles', 'quads', 'buckets', 'pulled'); Files = $false } }
            @{ Name = '--bucket-size'; Help = 'The most vertices in a bucket'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--chunk-size'; Help = 'The chunk size of raw dumps, if not their layout''s'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--blocks'; Help = 'A block table that gives ids their names, colours and passes'; Value = @{ Words = @(); Files = $true } }
            @{ Name = '-j'; Help = 'The most threads to use'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--threads'; Help = 'The most threads to use'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--config'; Help = 'Take flags from a TOML, INI or JSON file, by their long names'; Value = @{ Words = @(); Files = $true } }
            @{ Name = '-h'; Help = 'Print this help'; Value = $null }
            @{ Name = '--help'; Help = 'Print this help'; Value = $null }
        )
        'mesher render' = @(
            @{ Name = '-o'; Help = 'The PNG file to write'; Value = @{ Words = @(); Files = $true } }
            @{ Name = '--output'; Help = 'The PNG file to write'; Value = @{ Words = @(); Files = $true } }
            @{ Name = '--each'; Help = 'Draw each input, and each model below a folder, into the folder that -o names'; Value = $null }
            @{ Name = '--force'; Help = 'With --each, also redo what has not changed'; Value = $null }
            @{ Name = '--json'; Help = 'Print the report as JSON'; Value = $null }
            @{ Name = '-q'; Help = 'Print no summary and no progress'; Value = $null }
            @{ Name = '--quiet'; Help = 'Print no summary and no progress'; Value = $null }
            @{ Name = '--box'; Help = 'Take only the chunks that touch this box'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--crop'; Help = 'Take only a world''s cells in this box, with closed sides'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '-j'; Help = 'The most threads to use'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--threads'; Help = 'The most threads to use'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--config'; Help = 'Take flags from a TOML, INI or JSON file, by their long names'; Value = @{ Words = @(); Files = $true } }
            @{ Name = '-h'; Help = 'Print this help'; Value = $null }
            @{ Name = '--help'; Help = 'Print this help'; Value = $null }
            @{ Name = '--layout'; Help = 'The layout of raw dumps, or to pack a world in: a built-in name or a JSON file'; Value = @{ Words = @('compact', 'quad', 'pyrite', 'reminecraft', 'reminecraft-wide', 'orka', 'iris', 'textured', 'textured-float', 'ao-mesher', 'binary-greedy', 'classicube', 'craft', 'luanti', 'minecraft-weekend', 'open-builder', 'petrov', 'sodium', 'stb', 'stevenarella', 'stream-clone', 'tantan', 'terasology', 'vengi', 'voxel-rs', 'voxelcore'); Files = $true } }
            @{ Name = '--chunk-size'; Help = 'Cells in a chunk of raw dumps, or of a world''s mesh'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--draw'; Help = 'The draw mode'; Value = @{ Words = @('triangles', 'quads', 'buckets', 'pulled'); Files = $false } }
            @{ Name = '--atlas'; Help = 'Cells of the texture atlas that UVs address'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--bucket-size'; Help = 'The most vertices in a bucket'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--entities'; Help = 'A shader pack''s block.properties'; Value = @{ Words = @(); Files = $true } }
            @{ Name = '-D'; Help = 'A macro for block.properties'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--define'; Help = 'A macro for block.properties'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--blocks'; Help = 'A block table whose entries override the input''s'; Value = @{ Words = @(); Files = $true } }
            @{ Name = '--pack'; Help = 'A resource pack for textures and models: a folder, a zip or a jar'; Value = @{ Words = @(); Files = $true } }
            @{ Name = '--dimension'; Help = 'The dimension of a Minecraft save'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--unfinished'; Help = 'Also take the chunks that Minecraft has not finished generating'; Value = $null }
            @{ Name = '--frame'; Help = 'The frame of a MagicaVoxel animation'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--array'; Help = 'The array of a .npz file that holds several'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--flat'; Help = 'Lay an image flat instead of standing it upright'; Value = $null }
            @{ Name = '--skip-damaged'; Help = 'Treat damaged input chunks as air, and list them'; Value = $null }
            @{ Name = '--light'; Help = 'Where light comes from'; Value = @{ Words = @('auto', 'stored', 'compute', 'none'); Files = $false } }
            @{ Name = '--smooth'; Help = 'Blend light between neighbouring cells'; Value = @{ Words = @('on', 'off'); Files = $false } }
            @{ Name = '--ao'; Help = 'Darken corners with ambient occlusion'; Value = @{ Words = @('on', 'off'); Files = $false } }
            @{ Name = '--sky'; Help = 'Sky light'; Value = @{ Words = @('on', 'off'); Files = $false } }
            @{ Name = '--corners'; Help = 'Whether light leaks between two blocks that meet at an edge'; Value = @{ Words = @('sealed', 'open'); Files = $false } }
            @{ Name = '--border'; Help = 'Whether the world''s sides and bottom have faces'; Value = @{ Words = @('open', 'closed'); Files = $false } }
            @{ Name = '--merge'; Help = 'How faces merge into quads'; Value = @{ Words = @('greedy', 'best', 'none'); Files = $false } }
            @{ Name = '--max-quad'; Help = 'The longest side of a merged quad, in blocks'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--shapes'; Help = 'Keep the shapes of plants, slabs and the like, bake them as cubes, or skip them'; Value = @{ Words = @('exact', 'cubes', 'skip'); Files = $false } }
            @{ Name = '--size'; Help = 'In pixels'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--supersample'; Help = 'Samples along each side of a pixel'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--mode'; Help = 'What the colours show'; Value = @{ Words = @('shaded', 'ao', 'sky', 'light', 'normals', 'wireframe'); Files = $false } }
            @{ Name = '--time'; Help = 'Whether the sun shines'; Value = @{ Words = @('day', 'night'); Files = $false } }
            @{ Name = '--background'; Help = 'sky, none for a clear one, white, black or ''#rrggbb'''; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--cut'; Help = 'Leave out the blocks above this height'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--yaw'; Help = '0 looks along -z, and 90 along -x'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--pitch'; Help = '0 looks level, and 90 straight down'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--fov'; Help = 'The field of view, from bottom to top'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--ortho'; Help = 'No perspective: all is as large as at the target'; Value = $null }
            @{ Name = '--target'; Help = 'The block to look at'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--distance'; Help = 'From the target'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--zoom'; Help = 'Come this many times nearer'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--frames'; Help = 'Circle the target in this many frames'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--pool'; Help = 'The buckets that the GPU holds at once'; Value = @{ Words = @(); Files = $false } }
        )
        'mesher view' = @(
            @{ Name = '-o'; Help = 'Write the page to this HTML file, and open no browser'; Value = @{ Words = @(); Files = $true } }
            @{ Name = '--output'; Help = 'Write the page to this HTML file, and open no browser'; Value = @{ Words = @(); Files = $true } }
            @{ Name = '--ignore'; Help = 'Leave out sources, such as block, ao, sky, light, texture, color or pass'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--box'; Help = 'Take only the chunks that touch this box'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--crop'; Help = 'Take only a world''s cells in this box, with closed sides'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--json'; Help = 'Print the report as JSON'; Value = $null }
            @{ Name = '-j'; Help = 'The most threads to use'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--threads'; Help = 'The most threads to use'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--config'; Help = 'Take flags from a TOML, INI or JSON file, by their long names'; Value = @{ Words = @(); Files = $true } }
            @{ Name = '-h'; Help = 'Print this help'; Value = $null }
            @{ Name = '--help'; Help = 'Print this help'; Value = $null }
            @{ Name = '--layout'; Help = 'The layout of raw dumps, or to pack a world in: a built-in name or a JSON file'; Value = @{ Words = @('compact', 'quad', 'pyrite', 'reminecraft', 'reminecraft-wide', 'orka', 'iris', 'textured', 'textured-float', 'ao-mesher', 'binary-greedy', 'classicube', 'craft', 'luanti', 'minecraft-weekend', 'open-builder', 'petrov', 'sodium', 'stb', 'stevenarella', 'stream-clone', 'tantan', 'terasology', 'vengi', 'voxel-rs', 'voxelcore'); Files = $true } }
            @{ Name = '--chunk-size'; Help = 'Cells in a chunk of raw dumps, or of a world''s mesh'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--draw'; Help = 'The draw mode'; Value = @{ Words = @('triangles', 'quads', 'buckets', 'pulled'); Files = $false } }
            @{ Name = '--atlas'; Help = 'Cells of the texture atlas that UVs address'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--bucket-size'; Help = 'The most vertices in a bucket'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--entities'; Help = 'A shader pack''s block.properties'; Value = @{ Words = @(); Files = $true } }
            @{ Name = '-D'; Help = 'A macro for block.properties'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--define'; Help = 'A macro for block.properties'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--blocks'; Help = 'A block table whose entries override the input''s'; Value = @{ Words = @(); Files = $true } }
            @{ Name = '--pack'; Help = 'A resource pack for textures and models: a folder, a zip or a jar'; Value = @{ Words = @(); Files = $true } }
            @{ Name = '--dimension'; Help = 'The dimension of a Minecraft save'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--unfinished'; Help = 'Also take the chunks that Minecraft has not finished generating'; Value = $null }
            @{ Name = '--frame'; Help = 'The frame of a MagicaVoxel animation'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--array'; Help = 'The array of a .npz file that holds several'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--flat'; Help = 'Lay an image flat instead of standing it upright'; Value = $null }
            @{ Name = '--skip-damaged'; Help = 'Treat damaged input chunks as air, and list them'; Value = $null }
            @{ Name = '--light'; Help = 'Where light comes from'; Value = @{ Words = @('auto', 'stored', 'compute', 'none'); Files = $false } }
            @{ Name = '--smooth'; Help = 'Blend light between neighbouring cells'; Value = @{ Words = @('on', 'off'); Files = $false } }
            @{ Name = '--ao'; Help = 'Darken corners with ambient occlusion'; Value = @{ Words = @('on', 'off'); Files = $false } }
            @{ Name = '--sky'; Help = 'Sky light'; Value = @{ Words = @('on', 'off'); Files = $false } }
            @{ Name = '--corners'; Help = 'Whether light leaks between two blocks that meet at an edge'; Value = @{ Words = @('sealed', 'open'); Files = $false } }
            @{ Name = '--border'; Help = 'Whether the world''s sides and bottom have faces'; Value = @{ Words = @('open', 'closed'); Files = $false } }
            @{ Name = '--merge'; Help = 'How faces merge into quads'; Value = @{ Words = @('greedy', 'best', 'none'); Files = $false } }
            @{ Name = '--max-quad'; Help = 'The longest side of a merged quad, in blocks'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--shapes'; Help = 'Keep the shapes of plants, slabs and the like, bake them as cubes, or skip them'; Value = @{ Words = @('exact', 'cubes', 'skip'); Files = $false } }
        )
        'mesher layout' = @(
            @{ Name = '-h'; Help = 'Print this help'; Value = $null }
            @{ Name = '--help'; Help = 'Print this help'; Value = $null }
        )
        'mesher layout list' = @(
            @{ Name = '--json'; Help = 'Print each layout in full, as JSON'; Value = $null }
            @{ Name = '--config'; Help = 'Take flags from a TOML, INI or JSON file, by their long names'; Value = @{ Words = @(); Files = $true } }
            @{ Name = '-h'; Help = 'Print this help'; Value = $null }
            @{ Name = '--help'; Help = 'Print this help'; Value = $null }
        )
        'mesher layout show' = @(
            @{ Name = '--json'; Help = 'Print a complete layout file'; Value = $null }
            @{ Name = '--config'; Help = 'Take flags from a TOML, INI or JSON file, by their long names'; Value = @{ Words = @(); Files = $true } }
            @{ Name = '-h'; Help = 'Print this help'; Value = $null }
            @{ Name = '--help'; Help = 'Print this help'; Value = $null }
        )
        'mesher layout infer' = @(
            @{ Name = '-o'; Help = 'The layout file to write'; Value = @{ Words = @(); Files = $true } }
            @{ Name = '--output'; Help = 'The layout file to write'; Value = @{ Words = @(); Files = $true } }
            @{ Name = '--json'; Help = 'Print the layout and what each part rests on, as JSON'; Value = $null }
            @{ Name = '--config'; Help = 'Take flags from a TOML, INI or JSON file, by their long names'; Value = @{ Words = @(); Files = $true } }
            @{ Name = '-h'; Help = 'Print this help'; Value = $null }
            @{ Name = '--help'; Help = 'Print this help'; Value = $null }
            @{ Name = '-D'; Help = 'Define a macro, which may take parameters'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--define'; Help = 'Define a macro, which may take parameters'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '-I'; Help = 'Look for includes and imports here too'; Value = @{ Words = @(); Files = $true } }
            @{ Name = '--include'; Help = 'Look for includes and imports here too'; Value = @{ Words = @(); Files = $true } }
            @{ Name = '--prelude'; Help = 'Put this file''s text before the shader''s'; Value = @{ Words = @(); Files = $true } }
            @{ Name = '--replace'; Help = 'Replace text in the shader and its includes'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--language'; Help = 'The shader''s language'; Value = @{ Words = @('glsl', 'vulkan', 'hlsl', 'wgsl', 'spirv'); Files = $false } }
            @{ Name = '--entry'; Help = 'The vertex stage''s function, where there are several'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--uniform'; Help = 'Set a uniform'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--sampler'; Help = 'Fill a texture with numbers, a PNG or raw bytes'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--buffer'; Help = 'Fill a uniform or storage block with a file''s bytes'; Value = @{ Words = @(); Files = $true } }
            @{ Name = '--storage'; Help = 'The storage block that holds the records, by name or binding'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--base-instance'; Help = 'The draw''s first instance: a number, or GLSL over face'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--attribute'; Help = 'How an input is stored: u8 to f32, u8,normalized, or none'; Value = @{ Words = @(); Files = $false } }
        )
        'mesher layout glsl' = @(
            @{ Name = '--form'; Help = 'Where a shader''s records come from'; Value = @{ Words = @('attributes', 'std430'); Files = $false } }
            @{ Name = '--config'; Help = 'Take flags from a TOML, INI or JSON file, by their long names'; Value = @{ Words = @(); Files = $true } }
            @{ Name = '-h'; Help = 'Print this help'; Value = $null }
            @{ Name = '--help'; Help = 'Print this help'; Value = $null }
        )
        'mesher layout code' = @(
            @{ Name = '--language'; Help = 'The language to write'; Value = @{ Words = @('glsl', 'wgsl', 'hlsl', 'c'); Files = $false } }
            @{ Name = '--form'; Help = 'Where a shader''s records come from'; Value = @{ Words = @('attributes', 'std430'); Files = $false } }
            @{ Name = '--prefix'; Help = 'Start the code''s own names with this, in place of mesher'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--config'; Help = 'Take flags from a TOML, INI or JSON file, by their long names'; Value = @{ Words = @(); Files = $true } }
            @{ Name = '-h'; Help = 'Print this help'; Value = $null }
            @{ Name = '--help'; Help = 'Print this help'; Value = $null }
        )
        'mesher check-shader' = @(
            @{ Name = '--layout'; Help = 'The layout that the shader reads: a built-in name or a JSON file'; Value = @{ Words = @('compact', 'quad', 'pyrite', 'reminecraft', 'reminecraft-wide', 'orka', 'iris', 'textured', 'textured-float', 'ao-mesher', 'binary-greedy', 'classicube', 'craft', 'luanti', 'minecraft-weekend', 'open-builder', 'petrov', 'sodium', 'stb', 'stevenarella', 'stream-clone', 'tantan', 'terasology', 'vengi', 'voxel-rs', 'voxelcore'); Files = $true } }
            @{ Name = '--draw'; Help = 'The draw mode'; Value = @{ Words = @('triangles', 'quads', 'buckets', 'pulled'); Files = $false } }
            @{ Name = '--bucket-size'; Help = 'The most vertices in a bucket'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--chunk-size'; Help = 'The chunk size of raw dumps, if not their layout''s'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--expect'; Help = 'What an output should be, in GLSL over the reference''s values'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--data'; Help = 'Use the vertices of a bake, a blob or raw dumps, not made-up ones'; Value = @{ Words = @(); Files = $true } }
            @{ Name = '--capture'; Help = 'Check outputs that a GPU debugger saved as CSV, in place of the shader'; Value = @{ Words = @(); Files = $true } }
            @{ Name = '--tolerance'; Help = 'How far an output may be off'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--quad-ids'; Help = 'The vertices that a pulled quad is drawn as'; Value = @{ Words = @('4', '6'); Files = $false } }
            @{ Name = '--json'; Help = 'Print the report as JSON'; Value = $null }
            @{ Name = '--config'; Help = 'Take flags from a TOML, INI or JSON file, by their long names'; Value = @{ Words = @(); Files = $true } }
            @{ Name = '-h'; Help = 'Print this help'; Value = $null }
            @{ Name = '--help'; Help = 'Print this help'; Value = $null }
            @{ Name = '-D'; Help = 'Define a macro, which may take parameters'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--define'; Help = 'Define a macro, which may take parameters'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '-I'; Help = 'Look for includes and imports here too'; Value = @{ Words = @(); Files = $true } }
            @{ Name = '--include'; Help = 'Look for includes and imports here too'; Value = @{ Words = @(); Files = $true } }
            @{ Name = '--prelude'; Help = 'Put this file''s text before the shader''s'; Value = @{ Words = @(); Files = $true } }
            @{ Name = '--replace'; Help = 'Replace text in the shader and its includes'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--language'; Help = 'The shader''s language'; Value = @{ Words = @('glsl', 'vulkan', 'hlsl', 'wgsl', 'spirv'); Files = $false } }
            @{ Name = '--entry'; Help = 'The vertex stage''s function, where there are several'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--uniform'; Help = 'Set a uniform'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--sampler'; Help = 'Fill a texture with numbers, a PNG or raw bytes'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--buffer'; Help = 'Fill a uniform or storage block with a file''s bytes'; Value = @{ Words = @(); Files = $true } }
            @{ Name = '--storage'; Help = 'The storage block that holds the records, by name or binding'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--base-instance'; Help = 'The draw''s first instance: a number, or GLSL over face'; Value = @{ Words = @(); Files = $false } }
            @{ Name = '--bind'; Help = 'Feed an input from this attribute of the layout'; Value = @{ Words = @(); Files = $false } }
        )
        'mesher formats' = @(
            @{ Name = '--json'; Help = 'Print the list as JSON'; Value = $null }
            @{ Name = '--config'; Help = 'Take flags from a TOML, INI or JSON file, by their long names'; Value = @{ Words = @(); Files = $true } }
            @{ Name = '-h'; Help = 'Print this help'; Value = $null }
            @{ Name = '--help'; Help = 'Print this help'; Value = $null }
        )
        'mesher merge' = @(
            @{ Name = '--json'; Help = 'Print the report as JSON'; Value = $null }
            @{ Name = '-q'; Help = 'Print no summary'; Value = $null }
            @{ Name = '--quiet'; Help = 'Print no summary'; Value = $null }
            @{ Name = '--config'; Help = 'Take flags from a TOML, INI or JSON file, by their long names'; Value = @{ Words = @(); Files = $true } }
            @{ Name = '-h'; Help = 'Print this help'; Value = $null }
            @{ Name = '--help'; Help = 'Print this help'; Value = $null }
        )
    }
    $typed = @($line.CommandElements | Select-Object -Skip 1 |
        Where-Object { $_.Extent.EndOffset -lt $cursor } | ForEach-Object { $_.Extent.Text })
    $command = 'mesher'
    foreach ($word in $typed) {
        if ($arguments.ContainsKey("$command $word")) { $command += " $word" }
    }
    $flag = $flags[$command] | Where-Object { $_.Value -and $typed -and $_.Name -ceq $typed[-1] }
    $offer = if ($flag) { $flag.Value } else { $arguments[$command] }
    $result = [System.Management.Automation.CompletionResult]
    if (-not $flag -and $current.StartsWith('-')) {
        $flags[$command] | Where-Object { $_.Name.StartsWith($current) } |
            ForEach-Object { $result::new($_.Name, $_.Name, 'ParameterName', $_.Help) }
        return
    }
    $offer.Words | Where-Object { $_.StartsWith($current) } |
        ForEach-Object { $result::new($_, $_, 'ParameterValue', $_) }
    if ($offer.Files) { [System.Management.Automation.CompletionCompleters]::CompleteFilename($current) }
}
